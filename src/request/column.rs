//! A column of numbers from a CSV file, as an instrument or a spreadsheet saves it.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use num_complex::Complex64;

use super::failure::{Failure, Outcome};
use crate::error::{Error, Result};
use crate::syntax::decode;
use crate::transform::discrete::analyser::MOST_POINTS;

const MOST_TITLES: usize = 50;
const MOST_IN_A_ROW: usize = 1024;
const MOST_BYTES: u64 = 1 << 30;

/// The column with this name or number, counted from 1; `re,im` names the two of complex numbers.
pub(super) fn read(path: &Path, column: &str) -> Outcome<Vec<Complex64>> {
    let mut bytes = Vec::new();
    let source: std::io::Result<Box<dyn Read>> = match path == "-" {
        true => Ok(Box::new(std::io::stdin())),
        false => File::open(path).map(|file| Box::new(file) as _),
    };
    let size = source.and_then(|source| source.take(MOST_BYTES).read_to_end(&mut bytes));
    if size.map_err(|error| Failure::file("read", path, &error))? as u64 == MOST_BYTES {
        return Err(Error::input("a file of samples has to be shorter than 1 GiB").into());
    }
    Ok(numbers(&decode(&bytes), column)?)
}

/// The samples as the text of a row, each with the digits that it was written with.
pub(super) fn as_row(samples: &[Complex64]) -> Result<String> {
    if samples.len() > MOST_IN_A_ROW {
        let cause =
            format!("a formula, its steps and a sheet take {MOST_IN_A_ROW} samples at most");
        return Err(Error::input(cause).help("the bins of more come as CSV or JSON"));
    }
    let entry = |z: &Complex64| {
        if z.im == 0.0 { z.re.to_string() } else { format!("{}{:+}*j", z.re, z.im) }
    };
    Ok(format!("[{}]", Vec::from_iter(samples.iter().map(entry)).join(", ")))
}

/// The cells of a line; a space stands for any run of blanks.
fn cells(line: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut is_quoted = false;
    let parts = line.split(move |c: char| {
        is_quoted ^= c == '"';
        !is_quoted && (c == separator || separator == ' ' && c.is_whitespace())
    });
    parts
        .filter(move |cell| separator != ' ' || !cell.is_empty())
        .map(|cell| cell.trim().trim_matches('"').trim())
}

/// A comma within a cell is a decimal one only where it could not have parted the cells.
fn number(cell: &str, separator: char) -> Option<f64> {
    let other = || {
        Some(cell)
            .filter(|_| separator != ',')?
            .replacen(',', ".", 1)
            .replace('−', "-")
            .parse()
            .ok()
    };
    cell.parse().ok().or_else(other).filter(|x: &f64| x.is_finite())
}

fn numbers(text: &str, column: &str) -> Result<Vec<Complex64>> {
    let ending = if text.contains('\n') { '\n' } else { '\r' };
    let is_row = |(_, line): &(usize, &str)| {
        // A spreadsheet writes a failed cell as `#N/A` or the like.
        let is_error = line.get(1..).is_some_and(|rest| {
            rest.starts_with(|c: char| c.is_ascii_uppercase()) && rest.contains(['!', '?', '/'])
        });
        let is_comment = line.starts_with(['%', '`']) || line.starts_with('#') && !is_error;
        !line.trim_matches([' ', '\t', '\r', ',', ';', '\x1a']).is_empty() && !is_comment
    };
    let mut lines = (1..).zip(text.split(ending)).filter(is_row).peekable();
    lines.next_if(|(_, line)| line.starts_with("sep="));
    // A title may stand above the line that names the column.
    let names = |line: &str| {
        [';', '\t', ',']
            .into_iter()
            .flat_map(|c| cells(line, c))
            .any(|x| x.eq_ignore_ascii_case(column))
    };
    let above = lines
        .clone()
        .take(MOST_TITLES)
        .position(|(_, line)| names(line))
        .filter(|_| column.parse::<usize>().is_err());
    lines.by_ref().take(above.unwrap_or(0)).for_each(drop);
    let first = lines.peek().ok_or_else(|| Error::input("the file holds no samples"))?.1;
    let separator =
        [';', '\t', ','].into_iter().find(|&c| cells(first, c).count() > 1).unwrap_or(' ');
    let is_head = |line: &str| {
        cells(line, separator)
            .all(|cell| cell.parse::<f64>().is_err() && number(cell, separator).is_none())
    };
    let heads = Vec::from_iter(
        lines
            .next_if(|(_, line)| is_head(line))
            .into_iter()
            .flat_map(|(_, line)| cells(line, separator)),
    );
    // Units may stand under the names.
    lines.next_if(|(_, line)| {
        !heads.is_empty() && is_head(line) && cells(line, separator).count() > 1
    });
    let place = |name: &str| {
        let named = heads.iter().position(|head| head.eq_ignore_ascii_case(name.trim()));
        named.or_else(|| name.trim().parse::<usize>().ok()?.checked_sub(1)).ok_or_else(|| {
            let mend = if heads.is_empty() {
                "give its number, from 1".to_owned()
            } else {
                format!("its columns are `{}`", heads.join("`, `"))
            };
            Error::input(format!("the file has no column `{name}`")).help(mend)
        })
    };
    let places = match (place(column), column.split_once(',')) {
        (Err(_), Some((re, im))) => vec![place(re)?, place(im)?],
        (only, _) => vec![only?],
    };
    let (mut samples, mut width) =
        (Vec::new(), (separator != ' ' && !heads.is_empty()).then_some(heads.len()));
    for (line_number, line) in lines {
        let (mut parts, mut count) = ([None, Some(0.0)], 0);
        for (k, cell) in cells(line, separator).enumerate() {
            places
                .iter()
                .zip(&mut parts)
                .filter(|(place, _)| **place == k)
                .for_each(|(_, x)| *x = number(cell, separator));
            count = if cell.is_empty() { count } else { k + 1 };
        }
        let (Some(re), Some(im), true) = (parts[0], parts[1], places.iter().all(|&k| k < count))
        else {
            return Err(Error::input(format!(
                "line {line_number} has no number in the column `{column}`"
            )));
        };
        if count > *width.get_or_insert(count) {
            return Err(Error::input(format!("line {line_number} has more cells than the first")));
        } else if samples.len() == MOST_POINTS {
            return Err(Error::input(format!("there are more than {MOST_POINTS} samples")));
        }
        samples.push(Complex64::new(re, im));
    }
    if samples.is_empty() { Err(Error::input("the file holds no samples")) } else { Ok(samples) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_are_read_as_programs_save_them() {
        let files = [
            ("t,v\n0,1.5\n1,-2\n", "V"),
            ("# scope\r\n\"time, s\",\"v\"\r\ns,V\r\n0,\"1.5\"\r\n1,-2e0\r\n,\r\n", "v"),
            ("sep=;\nt;v\n0;1,5\n1;-2\n", "2"),
            ("0\t1.5\r1\t-2\r", "2"),
            ("  0   1.5\n  1  -2\n", "2"),
            ("v\n1,5\n-2", "v"),
            ("A scope\nrate,8000\nt,v\n#REF!,1.5\n1,-2", "v"),
        ];
        for (text, column) in files {
            assert_eq!(numbers(text, column).unwrap(), [1.5, -2.0].map(Complex64::from), "{text}");
        }
        assert_eq!(numbers("re,im\n1,2", "re,im").unwrap(), [Complex64::new(1.0, 2.0)]);
    }

    #[test]
    fn a_gap_is_refused_with_its_line() {
        let cause = |text, column| numbers(text, column).unwrap_err().to_string();
        assert!(cause("t,v\n0,1\n1,\n2,3", "v").contains("line 3 has no number"));
        assert!(cause("1\n#N/A\n2", "1").contains("line 2 has no number"));
        assert!(cause("1\nnan\n", "1").contains("line 2 has no number"));
        assert!(cause("t,v\n0,1,5\n", "v").contains("line 2 has more cells"));
        assert!(cause("t,v\n0,1", "x").contains("no column `x`"));
    }
}
