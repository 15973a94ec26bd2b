//! From the bytes of a file, however it was saved, to plain text.

use std::borrow::Cow;

use crate::Problem;

/// The largest input that is read: 20 MB.
pub const MAX_FILE_BYTES: usize = 20 << 20;

pub(crate) const NO_BREAK_SPACES: [char; 3] = ['\u{a0}', '\u{2007}', '\u{202f}'];

const PICTURE: &str = "a picture";

/// Files that are not text: the offset of their signature, the signature, and what they are.
const SIGNATURES: [(usize, &[u8], &str); 12] = [
    (0, b"\x89PNG", PICTURE),
    (0, b"\xff\xd8\xff", PICTURE),
    (0, b"GIF87a", PICTURE),
    (0, b"GIF89a", PICTURE),
    (0, b"II*\0", PICTURE),
    (0, b"MM\0*", PICTURE),
    (8, b"WEBPVP8", PICTURE),
    (3, b"\x18ftyp", "a picture or a video"),
    (0, b"%PDF-", "a PDF document"),
    (0, b"PK\x03\x04", "a zip archive or an Office document"),
    (0, b"\x1f\x8b", "a gzip archive"),
    (0, b"{\\rtf", "a rich text (RTF) document"),
];

/// What Windows-1252 has at 0x80 to 0x9F; elsewhere it agrees with Unicode.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// The text of a file in UTF-8, UTF-16 (with or without a byte-order mark) or Windows-1252, with
/// `\n` ending its lines and plain spaces for no-break ones.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Problem> {
    decode_with_warning(bytes).map(|(text, _)| text)
}

/// As [`decode`], with a warning if the encoding was a guess.
pub(crate) fn decode_with_warning(bytes: &[u8]) -> Result<(Cow<'_, str>, Option<Problem>), Problem> {
    check_size(bytes.len())?;
    let signed = |at: usize, signature| bytes.get(at..).is_some_and(|rest| rest.starts_with(signature));
    if let Some((.., what)) = SIGNATURES.iter().find(|&&(at, signature, _)| signed(at, signature)) {
        return Err(not_a_machine(what));
    }
    let mut guessed = false;
    let text = match (utf16_order(bytes), str::from_utf8(bytes)) {
        (Some(unit), _) => tidy(&from_utf16(bytes, unit)?).into_owned().into(),
        (None, Ok(text)) => tidy(text),
        (None, Err(_)) => {
            guessed = true;
            tidy(&from_windows_1252(bytes)?).into_owned().into()
        }
    };
    if text.contains('\0') {
        return Err(not_a_machine("binary data"));
    }
    let first_guess = guessed.then(|| text.char_indices().find(|(_, c)| !c.is_ascii())).flatten();
    let warning = first_guess.map(|(at, c)| {
        let message = format!(
            "The file is not UTF-8, so it was read as Windows-1252. If “{c}” is wrong, save it as UTF-8."
        );
        Problem::new(message).at(&text, at..at + c.len_utf8())
    });
    Ok((text, warning))
}

pub(crate) fn check_size(bytes: usize) -> Result<(), Problem> {
    if bytes > MAX_FILE_BYTES {
        return Err(Problem::new(format!("The file is over the limit of {} MB.", MAX_FILE_BYTES >> 20)));
    }
    Ok(())
}

pub(crate) fn not_a_machine(what: &str) -> Problem {
    Problem::new(format!(
        "This is {what}, not a machine. Open a machine’s file, a table as text or CSV, or a link."
    ))
}

/// Drops byte-order marks and DOS's end-of-file mark, and makes line ends and no-break spaces plain.
pub(crate) fn tidy(text: &str) -> Cow<'_, str> {
    let mut text = Cow::from(text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}'));
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n").into();
    }
    if text.is_ascii() {
        return text;
    }
    for space in NO_BREAK_SPACES {
        if text.contains(space) {
            text = text.replace(space, " ").into();
        }
    }
    text
}

/// How to read a code unit, if this is UTF-16. Without a mark, the zero halves of ASCII give it away.
fn utf16_order(bytes: &[u8]) -> Option<fn([u8; 2]) -> u16> {
    let head = &bytes[..bytes.len().min(4096)];
    let zeros = |parity| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let mostly = |parity: usize| zeros(parity) > head.len() / 16 + 4 * zeros(1 - parity);
    match bytes {
        [0xff, 0xfe, ..] => Some(u16::from_le_bytes),
        [0xfe, 0xff, ..] => Some(u16::from_be_bytes),
        _ if mostly(1) => Some(u16::from_le_bytes),
        _ if mostly(0) => Some(u16::from_be_bytes),
        _ => None,
    }
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Problem> {
    let (pairs, odd) = bytes.as_chunks();
    let text: Result<String, _> = char::decode_utf16(pairs.iter().map(|&pair| unit(pair))).collect();
    text.ok().filter(|_| odd.iter().all(u8::is_ascii_whitespace)).ok_or_else(|| {
        Problem::new("The file looks like UTF-16 text, but is damaged or cut short. Save it again as UTF-8.")
    })
}

fn from_windows_1252(bytes: &[u8]) -> Result<String, Problem> {
    if bytes.contains(&0) {
        return Err(not_a_machine("binary data"));
    }
    // Well-formed UTF-8 hardly arises by chance, and reading it as a code page would garble it.
    if bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) {
        let good = tidy(bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid()));
        let message =
            "The character here is not UTF-8: the file is damaged or in another encoding. Save it as UTF-8.";
        return Err(Problem::new(message).at(&good, good.len()..good.len()));
    }
    let high: Vec<char> = WINDOWS_1252.chars().collect();
    let letter = |byte: u8| high.get(usize::from(byte.wrapping_sub(0x80))).copied().unwrap_or(byte.into());
    Ok(bytes.iter().map(|&byte| letter(byte)).collect())
}
