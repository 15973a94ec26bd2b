//! The forms that the body of a `#v1=` takes. None of them may ever change.

use miniz_oxide::deflate::compress_to_vec;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};

use super::bits::{BitReader, BitWriter, ENTRY_BYTES};
use super::{MAX_LINK_BYTES, TextReader, damaged, needs_newer_version, pack, read_text, too_large, unpack};
use crate::{Anchor, Document, Format, Kind, Problem, Reading, text};

// The first two bits. The fourth value is kept for later forms.
const PACKED_DFA: u32 = 0;
const PACKED_NFA: u32 = 1;
const DEFLATED_TEXT: u32 = 2;

/// Deflating is tried for packed bodies of these lengths: it cannot win below, and is slow above.
const WORTH_DEFLATING: std::ops::Range<usize> = 120..50_000;

/// The lines that comments stay with, by their codes; those that name states come after.
pub(super) const ANCHORS: [Anchor; 9] = [
    Anchor::Kind,
    Anchor::Title,
    Anchor::Alphabet,
    Anchor::States,
    Anchor::Start,
    Anchor::Final,
    Anchor::Tests,
    Anchor::Notes,
    Anchor::End,
];
pub(super) const ARROW_ANCHOR: u32 = 9;
pub(super) const POSITION_ANCHOR: u32 = 10;

/// The first state's name and the first symbol, unless they are spelled out.
pub(super) const FIRST_STATE: &str = "q0";
pub(super) const FIRST_SYMBOL: &str = "0";

/// The shorter form of `document`.
pub(super) fn write(document: &Document) -> Vec<u8> {
    let form = match document.kind {
        Kind::Dfa => PACKED_DFA,
        Kind::Nfa => PACKED_NFA,
        _ => return deflate(&text::write(document)),
    };
    let mut packed = BitWriter::default();
    packed.bits(form, 2);
    pack::document(&mut packed, document);
    if WORTH_DEFLATING.contains(&packed.digits.len()) && size(document) <= MAX_LINK_BYTES / 16 {
        let text = text::write(document);
        let deflated = (text.len() <= MAX_LINK_BYTES).then(|| deflate(&text));
        if let Some(shorter) = deflated.filter(|deflated| deflated.len() < packed.digits.len()) {
            return shorter;
        }
    }
    packed.digits
}

pub(super) fn read(digits: &[u8]) -> Result<Reading, Problem> {
    read_with(digits, read_text)
}

pub(super) fn read_with(digits: &[u8], read_text: TextReader) -> Result<Reading, Problem> {
    let mut bits = BitReader::new(digits);
    let kind = match bits.bits(2)? {
        PACKED_DFA => Kind::Dfa,
        PACKED_NFA => Kind::Nfa,
        DEFLATED_TEXT => return read_text(&inflate(&mut bits)?),
        _ => return Err(needs_newer_version()),
    };
    Ok(Reading::new(unpack::document(&mut bits, kind)?, Format::Link, Vec::new()))
}

/// What `document` counts towards [`MAX_LINK_BYTES`].
pub(super) fn size(document: &Document) -> usize {
    if !matches!(document.kind, Kind::Dfa | Kind::Nfa) {
        return text::write(document).len();
    }
    let texts = (document.states.iter().map(|state| &state.name))
        .chain(document.alphabet.symbols())
        .chain(document.notes.iter().map(|note| &note.text))
        .chain(document.tests.iter().map(|test| &test.word))
        .chain(document.comments.iter().map(|comment| &comment.text));
    let entries = document.moves.len() + document.bends.len();
    document.title.len() + entries * ENTRY_BYTES + texts.map(|text| ENTRY_BYTES + text.len()).sum::<usize>()
}

/// The name that costs one bit after `name`: `q10` after `q9`, `B` after `A`.
pub(super) fn successor(name: &str) -> Option<String> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    match (&name[stem.len()..], name.bytes().last()?) {
        ("", last @ (b'a'..=b'y' | b'A'..=b'Y')) => {
            Some(format!("{}{}", &name[..name.len() - 1], char::from(last + 1)))
        }
        (digits, _) if digits.len() <= 9 => Some(format!("{stem}{}", digits.parse::<u32>().ok()? + 1)),
        _ => None,
    }
}

pub(super) fn deflate(text: &str) -> Vec<u8> {
    let mut bits = BitWriter::default();
    bits.bits(DEFLATED_TEXT, 2);
    for byte in compress_to_vec(text.as_bytes(), 9) {
        bits.bits(byte.into(), 8);
    }
    bits.digits
}

fn inflate(bits: &mut BitReader) -> Result<String, Problem> {
    let deflated: Result<Vec<_>, _> =
        (0..bits.left() / 8).map(|_| bits.bits(8).map(|byte| byte as u8)).collect();
    match decompress_to_vec_with_limit(&deflated?, MAX_LINK_BYTES) {
        Ok(bytes) => String::from_utf8(bytes).map_err(|_| damaged()),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(too_large()),
        Err(_) => Err(damaged()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn refusal(digits: &[u8]) -> String {
        read(digits).unwrap_err().message
    }

    #[test]
    fn later_forms_are_refused() {
        assert!(refusal(&[0b11_0000]).contains("newer version"));
    }

    #[test]
    fn small_bodies_cannot_make_huge_documents() {
        assert_eq!(refusal(&deflate(&" ".repeat(MAX_LINK_BYTES + 1))), too_large().message);
        // A billion states, or a long name and thousands of successors of it.
        for (count, name) in [(1_000_000_000, "q"), (5000, &*"q".repeat(1000))] {
            let mut bits = BitWriter::default();
            bits.bits(0, 3);
            bits.number(count, 2);
            bits.flag(true);
            bits.text(&format!("{name}0"));
            bits.digits.extend([0; 1000]);
            assert_eq!(refusal(&bits.digits), too_large().message);
        }
    }

    /// The checksum keeps accidents from getting this far, but not links made on purpose.
    #[test]
    fn any_flipped_bit_gives_a_sound_document_or_a_refusal() {
        let source = "nfa\ntitle é1\nstart q0\nq0 -> q1 : a, ε // c\nq1 -> x : b\ntest accept a\nat q0 1, 2\n\
                      at x 90, 7\nbend q0 -> q1 : 9\nnote 0, 0 : \"N\"";
        let digits = write(&text::read(source).unwrap().document);
        for bit in 0..digits.len() * 6 {
            let mut flipped = digits.clone();
            flipped[bit / 6] ^= 1 << (bit % 6);
            if let Ok(Reading { document, .. }) = read(&flipped) {
                assert_eq!(text::read(&text::write(&document)).unwrap().document, document);
            }
        }
    }
}
