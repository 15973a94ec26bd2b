//! The length before and the checksum after the body of a `#v1=`, which tell a whole link from a broken one.

use super::damaged;
use crate::Problem;

const ALPHABET: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

/// The largest prime below 62², so that a link ends in letters or digits, which no program takes
/// for punctuation. Any one changed digit, or swap of neighbours, changes the sum.
const MODULUS: u32 = 3833;

/// The payload for `body`, whose digits are each from 0 to 63.
pub(super) fn wrap(body: &[u8]) -> String {
    let mut digits = Vec::with_capacity(body.len() + 8);
    let mut length = body.len();
    while length >= 32 {
        digits.push(32 + (length % 32) as u8);
        length /= 32;
    }
    digits.push(length as u8);
    digits.extend(body);
    digits.extend(checksum(&digits));
    digits.iter().map(|&digit| char::from(ALPHABET[usize::from(digit)])).collect()
}

/// The body of `payload`. Whatever follows its checksum is not part of it.
pub(super) fn unwrap(payload: &str) -> Result<Vec<u8>, Problem> {
    let digits = digits(payload);
    let cut_short = |detail: &str| {
        Problem::new(format!("This link was cut short{detail}. Copy the whole link, or ask for it again."))
    };
    let start = digits.iter().position(|&digit| digit < 32).ok_or_else(|| cut_short(""))? + 1;
    if start > 5 {
        return Err(damaged());
    }
    let end =
        start + digits[..start].iter().rev().fold(0, |length, &digit| length * 32 + usize::from(digit % 32));
    match digits.get(end..end + 2) {
        // A fuzzer would never get past the checksum.
        Some(sum) if cfg!(fuzzing) || sum == checksum(&digits[..end]) => Ok(digits[start..end].to_vec()),
        Some(_) => Err(damaged()),
        None => Err(cut_short(&format!(": its machine has {} of {} characters", digits.len(), end + 2))),
    }
}

/// The digits of `payload`, without what wrapping, quoting in a reply and Markdown's escapes add.
fn digits(payload: &str) -> Vec<u8> {
    let mut digits = Vec::with_capacity(payload.len());
    for c in payload.chars() {
        match c {
            // Typesetters make a dash of two hyphens.
            '–' | '—' => digits.extend([62, 62]),
            _ => digits.extend(ALPHABET.iter().position(|&known| char::from(known) == c).map(|at| at as u8)),
        }
    }
    digits
}

fn checksum(digits: &[u8]) -> [u8; 2] {
    let sum = digits.iter().fold(1, |sum, &digit| (sum * 64 + u32::from(digit)) % MODULUS);
    [(sum / 62) as u8, (sum % 62) as u8]
}
