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
fn a_title_costs_no_other_answer() {
    let output = feed(&mut program("laplace"), format!("Signals and Systems\n{SHEET}").as_bytes());
    assert_eq!((output.status.code(), &*results(&output.stdout)), (Some(2), ANSWERS));
    assert!(text(&output.stderr).starts_with("error: line 1:"));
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
