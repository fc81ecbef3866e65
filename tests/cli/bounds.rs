//! Input that is too large, too deep or no text at all.

use crate::shell::{feed, program, text};

#[test]
fn a_line_that_is_too_long_costs_no_other_answer() {
    let input = format!("1/s\n{}\n2/s\n", "1+".repeat(1 << 20));
    let output = feed(&mut program("ilaplace"), input.as_bytes());
    assert_eq!((output.status.code(), text(&output.stdout)), (Some(5), "1\n2\n"));
    assert!(text(&output.stderr).contains("line 2: the `input` limit"));
}

#[test]
fn a_raised_limit_holds_on_every_thread() {
    let nested = format!("{}1/s{}\n", "(".repeat(2000), ")".repeat(2000));
    for count in [1, 8] {
        let input = nested.repeat(count);
        assert_eq!(feed(&mut program("ilaplace"), input.as_bytes()).status.code(), Some(5));
        let output = feed(program("ilaplace").args(["--limit", "depth=5000"]), input.as_bytes());
        assert_eq!((output.status.code(), text(&output.stdout)), (Some(0), &*"1\n".repeat(count)));
    }
}

#[test]
fn binary_junk_is_refused_line_by_line() {
    let junk: Vec<u8> = (0..20_000u32)
        .map(|k| (k.wrapping_mul(k).wrapping_mul(2_654_435_761) >> 24) as u8)
        .collect();
    let output = feed(&mut program("laplace"), &junk);
    assert_eq!(output.status.code(), Some(2));
    assert!(!text(&output.stderr).contains("panicked") && !output.stderr.contains(&0x1b));
}

#[cfg(unix)]
#[test]
fn arguments_that_are_not_utf8_are_refused() {
    use std::os::unix::ffi::OsStrExt;
    for word in [&b"t\xff"[..], b"--let=a=\xff", b"--js\xffn"] {
        let output = feed(program("laplace").arg(std::ffi::OsStr::from_bytes(word)), b"");
        assert_eq!(output.status.code(), Some(2), "{}", text(&output.stderr));
    }
}

#[test]
fn roots_of_a_high_degree_are_found_where_no_thread_can_start() {
    let mut command = program("heaviside");
    command.arg("roots").env("RUST_MIN_STACK", (1u64 << 60).to_string());
    let output = feed(&mut command, format!("[1 {}-1]", "0 ".repeat(799)).as_bytes());
    assert_eq!((output.status.code(), text(&output.stderr)), (Some(0), ""));
    assert!(text(&output.stdout).starts_with("[-1, "));
    assert_eq!(text(&output.stdout).split(',').count(), 800);
}
