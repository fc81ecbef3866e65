//! A file of problems, answered on all cores and printed in order.
//!
//! Each worker takes a run of lines, answers it onto a page, and hands the page in; whoever hands
//! in the page that is due prints it. Reading and printing thus overlap with the work.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::document::Document;
use super::job::Job;
use super::lines::{Line, Lines};
use super::output::{Page, Printer, Spill};
use super::respond::{refuse, respond};
use super::task::Task;
use super::{numbering, stack_size};
use crate::error::Error;
use crate::limits::Limit;
use crate::request::{Failure, Outcome};

/// How long a run of lines should take: long beside a write, short beside the whole.
const RUN_TIME: Duration = Duration::from_micros(500);
const LONGEST_RUN: usize = 256;
/// The pages that may wait behind a slow problem.
const WAITING: usize = 64;
/// How long a file takes before its progress is shown.
const PATIENCE: Duration = Duration::from_millis(500);

struct Input {
    lines: Lines<Box<dyn Read + Send>>,
    document: Document,
    /// Lines that were taken but not yet given to a worker.
    held: Vec<Line>,
    runs: usize,
    problems: usize,
    error: Option<io::Error>,
}

struct Run {
    index: usize,
    lines: Vec<Line>,
    /// The problems before it, and the bytes of the file up to its end.
    before: usize,
    position: u64,
}

struct Queue<'a> {
    printer: &'a mut Printer,
    due: usize,
    /// Each page with the index and the position of its run.
    waiting: Vec<(Page, usize, u64)>,
    open: bool,
}

struct Batch<'a> {
    job: &'a Job,
    name: Option<String>,
    /// The length of the file, if its progress is to be shown.
    length: Option<u64>,
    started: Instant,
    input: Mutex<Input>,
    queue: Mutex<Queue<'a>>,
    printed: Condvar,
}

fn locked<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Answers each line of a file; `-` is standard input.
pub(super) fn answer_file(job: &Job, path: &Path, printer: &mut Printer) -> Outcome<()> {
    let unreadable = |error| Failure::file("read", path, &error);
    let name = (path != "-").then(|| path.display().to_string());
    let size = std::fs::metadata(if name.is_some() { path } else { "/dev/stdin".as_ref() });
    let source: Box<dyn Read + Send> = match name {
        Some(_) => Box::new(File::open(path).map_err(unreadable)?),
        None => Box::new(io::stdin()),
    };
    let lines = Lines::new(source, Limit::Input.value().try_into().unwrap_or(usize::MAX));
    let may_have_title = name.is_some() || !io::stdin().is_terminal();
    let document = Document::new(job.request.command, path, may_have_title);
    let input = Input { lines, document, held: Vec::new(), runs: 0, problems: 0, error: None };
    let batch = Batch {
        job,
        name,
        length: size.ok().filter(|s| s.is_file() && io::stderr().is_terminal()).map(|s| s.len()),
        started: Instant::now(),
        input: Mutex::new(input),
        queue: Mutex::new(Queue { printer, due: 0, waiting: Vec::new(), open: true }),
        printed: Condvar::new(),
    };
    batch.run();
    locked(&batch.queue).printer.show_progress(String::new());
    let mut input = locked(&batch.input);
    input.error.take().map_or(Ok(()), |error| Err(unreadable(error)))?;
    if let Some(name) = batch.name.as_ref().filter(|_| input.problems == 0) {
        locked(&batch.queue).printer.remark(&format!("there are no problems in `{name}`"));
    }
    Ok(())
}

impl Input {
    fn read(&mut self, most: usize) -> Vec<Line> {
        loop {
            let lines = self.lines.take(most).map_err(|error| self.error = Some(error));
            let Some(lines) = lines.ok().filter(|lines| !lines.is_empty()) else {
                return self.document.rest().into_iter().collect();
            };
            let problems =
                Vec::from_iter(lines.into_iter().filter_map(|x| self.document.problem(x)));
            if !problems.is_empty() {
                return problems;
            }
        }
    }

    /// Waits for a problem, and tells whether another is there behind it.
    fn has_backlog(&mut self) -> bool {
        if self.held.is_empty() {
            self.held = self.read(2);
        }
        while self.held.len() == 1
            && let Some(line) = self.lines.next_buffered()
        {
            self.held.extend(self.document.problem(line));
        }
        self.held.len() > 1
    }

    fn next_run(&mut self, most: usize) -> Option<Run> {
        let lines = if self.held.is_empty() { self.read(most) } else { vec![self.held.remove(0)] };
        let (index, before) = (self.runs, self.problems);
        self.runs += 1;
        self.problems += lines.len();
        (!lines.is_empty()).then(|| Run { index, lines, before, position: self.lines.position() })
    }
}

impl Batch<'_> {
    /// Problems that come one at a time stay on this thread, where the root finder may use its own.
    fn run(&self) {
        let (mut alone, limits) = (self.job.is_serial(), self.job.request.limits);
        loop {
            let backlog = locked(&self.input).has_backlog();
            if backlog && !alone {
                match rayon::ThreadPoolBuilder::new().stack_size(stack_size(limits)).build() {
                    Ok(pool) => return drop(pool.broadcast(|_| limits.apply(|| self.work()))),
                    Err(_) => alone = true,
                }
            }
            let Some(run) = locked(&self.input).next_run(1) else { return };
            let mut page = Page::default();
            self.answer(&run, backlog, &mut page, &mut |page| {
                locked(&self.queue).printer.print(page)
            });
            if self.hand_in(&run, page).is_none() {
                return;
            }
        }
    }

    fn work(&self) -> Option<()> {
        let (mut most, mut page) = (1, Page::default());
        loop {
            let run = locked(&self.input).next_run(most)?;
            let started = Instant::now();
            self.answer(&run, true, &mut page, &mut |_| true);
            let quick = started.elapsed() < RUN_TIME;
            most = (if quick { most * 2 } else { most / 2 }).clamp(1, LONGEST_RUN);
            page = self.hand_in(&run, page)?;
        }
    }

    fn answer(&self, run: &Run, several: bool, page: &mut Page, spill: Spill) {
        for (line, ordinal) in run.lines.iter().zip(run.before + 1..) {
            let text = line.text.as_deref().unwrap_or_default();
            let mut task = Task::from_line(self.job.request.command, text);
            task.line = Some((self.name.as_deref(), line.number));
            task.ordinal = (several || ordinal > 1).then_some(ordinal);
            task.label = line.label.as_deref().or(task.label);
            for (number, remark) in &line.remarks {
                page.remark(&format!("line {number}: {remark}"), None);
            }
            let doubtful = |label: &&str| numbering::is_doubtful(label, &task.statement());
            if let Some(label) = task.label.filter(doubtful) {
                page.remark(&format!("`{label}` is read as a label, not as a factor"), Some(&task));
            }
            match (&line.text, line.fault) {
                (None, _) => refuse(self.job, &task, Limit::Input.passed().into(), page),
                (_, Some(fault)) => refuse(self.job, &task, Error::input(fault).into(), page),
                _ => drop(respond(self.job, &task, page, spill)),
            }
        }
    }

    /// Prints what is due, and gives back an empty page; `None` if nobody reads any more.
    fn hand_in(&self, run: &Run, page: Page) -> Option<Page> {
        let (mut guard, mut spare) = (locked(&self.queue), Page::default());
        let queue = &mut *guard;
        let full = queue.waiting.len() >= WAITING;
        queue.waiting.push((page, run.index, run.position));
        while let Some(due) = queue.waiting.iter().position(|&(_, index, _)| index == queue.due) {
            let (mut page, _, position) = queue.waiting.swap_remove(due);
            queue.open = queue.printer.print(&mut page) || queue.printer.outlasts_output;
            self.show_progress(queue.printer, position);
            queue.due += 1;
            spare = page;
        }
        if full {
            self.printed.notify_all();
        }
        let crowded = |queue: &mut Queue| queue.open && queue.waiting.len() >= WAITING;
        self.printed.wait_while(guard, crowded).ok()?.open.then_some(spare)
    }

    fn show_progress(&self, printer: &mut Printer, position: u64) {
        if let Some(length) = self.length.filter(|_| self.started.elapsed() > PATIENCE) {
            let share = position.max(1) as f64 / length.max(position).max(1) as f64;
            let left = self.started.elapsed().as_secs_f64() * (1.0 / share - 1.0);
            let bar = "#".repeat((20.0 * share) as usize);
            printer.show_progress(format!("[{bar:20}] {:3.0}%, {left:.0}s left", 100.0 * share));
        }
    }
}
