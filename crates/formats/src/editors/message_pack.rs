//! MessagePack, rewritten as JSON so that one reader serves a file and a link.

/// Deeper than any project, and shallow enough for recursion.
const MAX_DEPTH: usize = 32;

/// The JSON of one value, with fractions rounded; `None` if it is damaged.
pub(super) fn to_json(mut bytes: &[u8]) -> Option<String> {
    let mut out = String::new();
    value(&mut bytes, &mut out, 0)?;
    Some(out)
}

fn value(bytes: &mut &[u8], out: &mut String, depth: usize) -> Option<()> {
    let tag = *bytes.split_off_first().filter(|_| depth < MAX_DEPTH)?;
    let mut number =
        |size: usize| Some(bytes.split_off(..size)?.iter().fold(0, |n, &byte| n << 8 | u64::from(byte)));
    let operand = match tag {
        0x80..=0x9f => u64::from(tag & 0x0f),
        0xa0..=0xbf => u64::from(tag & 0x1f),
        0xca | 0xcb => number(4 << (tag - 0xca))?,
        0xcc..=0xd3 => number(1 << (tag & 3))?,
        0xd4..=0xd8 => number(1 + (1 << (tag - 0xd4))).map(|_| 0)?,
        0xd9..=0xdb => number(1 << (tag - 0xd9))?,
        0xdc..=0xdf => number(2 << (tag & 1))?,
        _ => 0,
    };
    let whole = match tag {
        0x00..=0x7f | 0xe0..=0xff => i64::from(tag as i8),
        0xca => f32::from_bits(operand as u32).round() as i64,
        0xcb => f64::from_bits(operand).round() as i64,
        0xcc..=0xcf => operand as i64,
        0xd0..=0xd3 => {
            let spare = 64 - (8 << (tag & 3));
            (operand as i64) << spare >> spare
        }
        _ => return other(tag, usize::try_from(operand).ok()?, bytes, out, depth),
    };
    out.push_str(&whole.to_string());
    Some(())
}

/// Anything but a number. `length` counts its bytes, items or fields.
fn other(tag: u8, length: usize, bytes: &mut &[u8], out: &mut String, depth: usize) -> Option<()> {
    match tag {
        // Extensions hold dates and JavaScript's `undefined`.
        0xc0 | 0xd4..=0xd8 => out.push_str("null"),
        0xc2 => out.push_str("false"),
        0xc3 => out.push_str("true"),
        0xa0..=0xbf | 0xd9..=0xdb => out.push_str(&super::links::string(bytes.split_off(..length)?)?),
        0x80..=0x9f | 0xdc..=0xdf => {
            let is_map = matches!(tag, 0x80..=0x8f | 0xde | 0xdf);
            out.push(if is_map { '{' } else { '[' });
            for index in 0..length {
                out.extend((index > 0).then_some(','));
                if is_map {
                    value(bytes, out, depth + 1)?;
                    out.push(':');
                }
                value(bytes, out, depth + 1)?;
            }
            out.push(if is_map { '}' } else { ']' });
        }
        _ => return None,
    }
    Some(())
}
