//! The encodings that people save text in.

/// Windows-1252 is Latin-1, but for the bytes from 0x80 to 0x9f.
pub(crate) fn windows_1252(byte: &u8) -> char {
    let mut own = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ".chars();
    byte.checked_sub(0x80).and_then(|k| own.nth(k.into())).unwrap_or(char::from(*byte))
}

/// How two bytes make a unit, if a file that starts so is UTF-16. Without a mark, that
/// shows in the zero byte of each ASCII character.
pub(crate) fn utf16_unit(head: &[u8]) -> Option<fn([u8; 2]) -> u16> {
    let head = &head[..head.len().min(1024)];
    let zeros = |first: usize| head.iter().skip(first).step_by(2).filter(|&&b| b == 0).count();
    Some(match head {
        [0xff, 0xfe, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] => u16::from_be_bytes,
        _ if zeros(1) > 2 * zeros(0) + head.len() / 8 => u16::from_le_bytes,
        _ if zeros(0) > 2 * zeros(1) + head.len() / 8 => u16::from_be_bytes,
        _ => return None,
    })
}

/// A whole file as text.
pub(crate) fn decode(bytes: &[u8]) -> String {
    match (utf16_unit(bytes), str::from_utf8(bytes)) {
        (Some(unit), _) => {
            String::from_utf16_lossy(&Vec::from_iter(bytes.as_chunks().0.iter().copied().map(unit)))
        }
        (_, Ok(text)) => text.to_owned(),
        _ => bytes.iter().map(windows_1252).collect(),
    }
}

/// How many lines end in a text, in the way of any system.
pub(crate) fn line_ends(text: &str) -> usize {
    text.matches(['\n', '\r']).count() - text.matches("\r\n").count()
}
