//! Files of problems as people save them, and the files that the commands write.

use crate::shell::{feed, program, run_in, text};

const SHEET: &str = "# Week 3\n1. t²\n\n2) 2·e^(-t)\n(a) 1.5t\nProblem 4: (a)(t)";
const ANSWERS: &str = "2/s^3\n2/(s + 1)\n1.5/s^2\na/s^2\n";

fn encodings(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let mut all = vec![text.chars().map(|c| u8::try_from(c).unwrap()).collect()];
    for text in [text, &marked] {
        all.push(text.into());
        all.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        all.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
    }
    all
}

fn results(stdout: &[u8]) -> String {
    text(stdout).lines().flat_map(|line| [line.split("  #").next().unwrap(), "\n"]).collect()
}

#[test]
fn every_encoding_and_line_end_gives_the_same_answers() {
    let file = tempfile::NamedTempFile::new().unwrap();
    for bytes in
        ["\n", "\r\n", "\r"].into_iter().flat_map(|end| encodings(&SHEET.replace('\n', end)))
    {
        std::fs::write(&file, &bytes).unwrap();
        let from_file = feed(program("laplace").arg("--file").arg(file.path()), b"");
        for output in [from_file, feed(&mut program("laplace"), &bytes)] {
            assert_eq!(
                (output.status.code(), &*results(&output.stdout)),
                (Some(0), ANSWERS),
                "{bytes:?}"
            );
        }
    }
}

#[test]
fn what_stands_above_the_problems_is_passed_over_with_a_note() {
    for title in ["Signals and Systems", "EE 301", "2026-12-21", "Laplace transforms of signals"] {
        let output = feed(&mut program("laplace"), format!("{title}\n{SHEET}").as_bytes());
        assert_eq!((output.status.code(), &*results(&output.stdout)), (Some(0), ANSWERS));
        assert!(text(&output.stderr).starts_with(&format!("note: line 1: `{title}` is passed")));
    }
    for slip in ["sine(t)", "t + omga", "t +"] {
        let output = feed(&mut program("laplace"), format!("{slip}\n{SHEET}").as_bytes());
        assert_eq!((output.status.code(), &*results(&output.stdout)), (Some(2), ANSWERS));
    }
}

#[test]
fn lists_and_tables_give_their_formulas() {
    let files = [
        ("q.txt", "- $\\frac{1}{s+2}$\n- `-1/s`\n"),
        ("q.md", "# Week 3\n- 1/(s+2)\n\nAnd now a negative one:\n\n* -1/s\n"),
        ("q.md", "| # | F(s) |\n|---|---|\n| 1 | 1/(s+2) |\n| 2 | $-\\frac1s$ |\n"),
        ("q.txt", "\\item $1/(s+2)$ % easy\n% \\item $s$\n\\item[(b)]\n\\[ -1\n/s \\]\n"),
        ("q.tex", "\\begin{enumerate}\nInvert these.\n\\item Find $1/(s+2)$.\n\\item $-1/s$\n"),
        ("q.txt", "2\t1/(s+2)\n3\t-1/s\n"),
        ("q.txt", "No\tF(s)\tPoints\n1\t1/(s+2)\t5\n2\t-1/s\t10\n"),
        ("q.txt", "id,formula\r\n1,\"tf([1],[1,2])\"\r\n2,-1/s\r\n"),
        ("q.txt", "Nr;Aufgabe\n1;1/(s+2)\n2;-1/s\n"),
        ("q.txt", "\"1\",\"1/(s+2)\"\n\"2\",\"-1/s\"\n"),
        ("q.csv", "1,1/(s+2)\n2,-1/s\n"),
        ("q.csv", "F(s)\n1/(s+2)\n-1/s\n"),
    ];
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        std::fs::write(folder.path().join(name), content).unwrap();
        let output = feed(program("ilaplace").args(["--file", name]).current_dir(&folder), b"");
        let got = (output.status.code(), &*results(&output.stdout));
        assert_eq!(got, (Some(0), "exp(-2*t)\n-1\n"), "{content}{}", text(&output.stderr));
    }
}

#[test]
fn a_dash_that_could_be_either_is_a_minus_with_a_note() {
    let output = feed(&mut program("ilaplace"), b"- 1/s\n");
    assert_eq!(text(&output.stdout), "-1\n");
    assert!(text(&output.stderr).contains("read as a minus"));
}

#[test]
fn numbers_between_tabs_stay_a_row() {
    let output = feed(program("heaviside").arg("roots"), b"[1\t-3\t2]\n[1\t-1]\n");
    assert_eq!(text(&output.stdout), "[1, 2]\n[1]\n");
}

#[cfg(unix)]
#[test]
fn the_problems_are_not_written_over() {
    let folder = tempfile::tempdir().unwrap();
    for (option, name) in [("--output", "q.tex"), ("--plot", "q.svg")] {
        let path = folder.path().join(name);
        std::fs::write(&path, "1/s").unwrap();
        for source in [&["--file", name][..], &[]] {
            let mut command = program("ilaplace");
            command.args(source).args([option, name]).current_dir(&folder);
            let output = command.stdin(std::fs::File::open(&path).unwrap()).output().unwrap();
            assert_eq!(output.status.code(), Some(2), "{option} {source:?}");
            assert_eq!(std::fs::read_to_string(&path).unwrap(), "1/s");
        }
    }
}

#[test]
fn a_sheet_is_written_though_nobody_reads_or_the_answer_is_numerical() {
    let folder = tempfile::tempdir().unwrap();
    let sheet = |name| std::fs::read_to_string(folder.path().join(name)).unwrap();
    let mut command = program("ilaplace");
    command.args(["--at", "1", "--output", "a.tex", "1/(s+41)", "1/(s+43)"]).current_dir(&folder);
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    command.stdout(writer).status().unwrap();
    assert!(sheet("a.tex").contains("43"));
    // The integral is 0.2018214326 by mpmath's quadrature.
    run_in(folder.path(), "laplace --at 1 --output b.html 'exp(-t^3) atan(t)'");
    assert!(sheet("b.html").contains("0.201821"));
}

#[test]
fn typed_text_commands_no_terminal_and_no_spreadsheet() {
    let output = feed(program("ilaplace").args(["--file", "\x1b[2J", "-"]), b"");
    let other = feed(&mut program("ilaplace"), b"1/(s+1) # \x1b[2J < 1\n1/(s\x1b[2J\n");
    for shown in [output.stderr, other.stdout, other.stderr] {
        assert!(!shown.is_empty() && !shown.contains(&0x1b), "{}", text(&shown));
    }
    let table = feed(program("ilaplace").args(["--at", "1"]), b"1/s # a,=1+1\ntf(1,-1)/s\n");
    let mut cells =
        text(&table.stdout).lines().filter(|x| x.starts_with('#')).flat_map(|x| x.split(','));
    assert!(cells.clone().count() > 2 && cells.all(|cell| !cell.starts_with(['=', '-'])));
}

#[test]
fn a_sheet_holds_every_problem_in_order() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["sheet.tex", "sheet.html"] {
        let line =
            format!("printf '17) 1/(s+41)\\n18) 1/(s\\n19) 1/(s+43)' | ilaplace --output {name}");
        assert_eq!(run_in(folder.path(), &line).code, 2);
        let sheet = std::fs::read_to_string(folder.path().join(name)).unwrap();
        let mut rest = sheet.as_str();
        for part in ["Problem 17", "41", "Problem 18", "never closed", "Problem 19", "43"] {
            rest = rest.split_once(part).unwrap_or_else(|| panic!("{name} lacks {part}")).1;
        }
    }
}

#[test]
fn a_plot_takes_a_file_name_but_not_the_formula() {
    let folder = tempfile::tempdir().unwrap();
    let run = |line| run_in(folder.path(), line);
    let read = |name| std::fs::read(folder.path().join(name)).unwrap();
    assert_eq!(run("ilaplace --plot one.png 1/(s+1.5)").shown, "exp(-1.5*t)\n");
    assert!(read("one.png").starts_with(b"\x89PNG"));
    assert_eq!(run("ilaplace 1/s 1/s^2 --plot two.svg").code, 0);
    assert!(text(&read("two-1.svg")).contains("<svg") && read("two-1.svg") != read("two-2.svg"));
    let drawn = run("ilaplace --plot 1/(s+1.5)").shown;
    assert!(drawn.starts_with("exp(-1.5*t)\n") && drawn.lines().count() > 10, "{drawn}");
}

#[cfg(unix)]
#[test]
fn a_file_is_replaced_whole_or_not_at_all() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let (sheet, link) = (folder.path().join("sheet.tex"), folder.path().join("link.tex"));
    std::fs::write(&sheet, "1/s").unwrap();
    std::fs::set_permissions(&sheet, PermissionsExt::from_mode(0o640)).unwrap();
    symlink(&sheet, &link).unwrap();
    for (arguments, code) in [("'1/(s'", 2), ("--file missing.txt", 1), ("--file sheet.tex", 2)] {
        assert_eq!(
            run_in(folder.path(), &format!("ilaplace --output link.tex {arguments}")).code,
            code
        );
        assert_eq!(std::fs::read_to_string(&sheet).unwrap(), "1/s");
    }
    assert_eq!(run_in(folder.path(), "ilaplace --output link.tex 1/s").code, 0);
    assert!(
        std::fs::read_to_string(&sheet).unwrap().contains("documentclass") && link.is_symlink()
    );
    assert_eq!(sheet.metadata().unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(folder.path().read_dir().unwrap().count(), 2);
}

#[test]
fn a_file_with_no_problems_says_so() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let output = feed(program("laplace").arg("--file").arg(file.path()), b"");
    assert!(output.status.success() && text(&output.stderr).contains("there are no problems"));
}
