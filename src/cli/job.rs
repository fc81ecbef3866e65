//! A command line: its request, the files that it reads, and where its answers go.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use clap::ArgMatches;

use super::complaint::{as_flag, has_colour};
use super::flags;
use super::output::Printer;
use super::words::Words;
use crate::report::plot::Medium;
use crate::request::{Command, Failure, Outcome, Request};
use crate::syntax::Format;

/// The rows and columns that a picture is drawn for where there is no terminal to measure.
const USUAL_SIZE: (usize, usize) = (24, 80);
const LARGEST_SIZE: (usize, usize) = (30, 120);
/// The rows that are left for the answer above a picture and the shell's prompt below it.
const MARGIN: usize = 4;

pub(super) struct Job {
    pub(super) request: Request,
    pub(super) files: Vec<PathBuf>,
    pub(super) json: bool,
    pub(super) picture: Option<PathBuf>,
    pub(super) sheet: Option<PathBuf>,
}

pub(super) fn has_ending(path: &Path, ending: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(ending))
}

/// What tells a regular file from all others.
#[cfg(unix)]
fn identity(path: &Path) -> Option<(u64, u64)> {
    use std::os::unix::fs::MetadataExt;
    path.metadata().ok().filter(|x| x.is_file()).map(|x| (x.dev(), x.ino()))
}

#[cfg(not(unix))]
fn identity(path: &Path) -> Option<PathBuf> {
    path.canonicalize().ok()
}

fn refuse_same(target: &Path, source: &Path, option: &str) -> Outcome<()> {
    if identity(target).is_some_and(|target| identity(source) == Some(target)) {
        let failure = Failure::usage(format!("--{option} would replace the file of problems"));
        let what = if option == "plot" { "picture" } else { "sheet" };
        return Err(failure.help(format!("give the {what} another name")));
    }
    Ok(())
}

/// The file that an option names, which must have one of two endings.
fn file(matches: &ArgMatches, name: &str, endings: &[&str]) -> Outcome<Option<PathBuf>> {
    match matches.try_get_one::<PathBuf>(name).ok().flatten() {
        Some(path) if !endings.iter().any(|ending| has_ending(path, ending)) => {
            let message = format!("--{name} cannot write a file like `{}`", path.display());
            let mend = format!("end the name with .{} or .{}", endings[0], endings[1]);
            Err(Failure::usage(message).help(mend))
        }
        path => Ok(path.cloned()),
    }
}

impl Job {
    /// `None` if the words asked for help, which is then printed.
    pub(super) fn parse(
        command: &'static Command,
        words: &Words,
        alone: bool,
        printer: &mut Printer,
    ) -> Outcome<Option<Job>> {
        // To build a parser takes longer than a short problem does, and switches need none.
        let typed = words.options(command)?;
        let parsed = match typed.iter().all(|word| flags::is_switch(command, word)) {
            true => Ok(ArgMatches::default()),
            false => flags::parser(command, alone).try_get_matches_from(typed),
        };
        let matches = match parsed {
            Ok(matches) => matches,
            Err(reply) => return printer.relay(&reply).map(|()| None),
        };
        let mut options = Vec::new();
        for flag in command.all_flags().filter(|flag| words.has(flag.name)) {
            match matches.try_get_many::<String>(flag.name) {
                Ok(Some(values)) => options.extend(values.map(|value| (flag.name, value.as_str()))),
                // A switch, or the file of a plot.
                _ => options.push((flag.name, "")),
            }
        }
        let files = matches.try_get_many("file").ok().flatten();
        let mut job = Job {
            request: Request::read(command, &options, as_flag)?,
            files: files.into_iter().flatten().cloned().collect(),
            json: words.wants_json(),
            picture: file(&matches, "plot", &["svg", "png"])?,
            sheet: file(&matches, "output", &["tex", "html", "htm"])?,
        };
        for (path, option) in [(&job.sheet, "output"), (&job.picture, "plot")] {
            path.iter().try_for_each(|path| job.refuse_replacing(path, option))?;
        }
        job.request.is_for_sheet = job.sheet.is_some();
        job.fit_to_terminal(words.has("format") || words.has("latex"));
        Ok(Some(job))
    }

    /// Refuses a sheet or a picture that would replace `source`, under whatever name.
    pub(super) fn refuse_replacing_source(&self, source: &Path) -> Outcome<()> {
        let targets = [(&self.sheet, "output"), (&self.picture, "plot")];
        targets.iter().try_for_each(|(path, option)| {
            path.iter().try_for_each(|path| refuse_same(path, source, option))
        })
    }

    /// Refuses to write to a file that problems are read from.
    pub(super) fn refuse_replacing(&self, path: &Path, option: &str) -> Outcome<()> {
        let mut sources = self.files.iter().map(PathBuf::as_path).chain(["/dev/stdin".as_ref()]);
        sources.try_for_each(|source| refuse_same(path, source, option))
    }

    fn fit_to_terminal(&mut self, has_format: bool) {
        let (Request { view, plot, .. }, stdout) = (&mut self.request, std::io::stdout());
        if stdout.is_terminal() {
            view.format = if has_format { view.format } else { Format::Pretty };
            view.details |= view.format == Format::Pretty;
            view.colour = has_colour(&stdout);
            view.size = console::Term::stdout().size_checked().map(|(a, b)| (a.into(), b.into()));
        }
        let (rows, columns) = view.size.unwrap_or(USUAL_SIZE);
        let rows = rows.min(LARGEST_SIZE.0).saturating_sub(MARGIN);
        *plot = plot.map(|_| match &self.picture {
            Some(path) if has_ending(path, "png") => Medium::Png,
            Some(_) => Medium::Svg,
            None => Medium::Terminal(columns.min(LARGEST_SIZE.1), rows, view.colour && !self.json),
        });
    }

    /// Whether an answer may be too long to hold, or has effects that must come in order.
    pub(super) fn is_serial(&self) -> bool {
        self.request.points.is_some() || self.request.plot.is_some() || self.request.reads_files()
    }
}
