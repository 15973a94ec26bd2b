//! The codes of `#v1=` for numbers and text, six bits to a digit, most significant first.

use super::{MAX_LINK_BYTES, damaged, too_large};
use crate::Problem;

// The five-bit codes of text: 0 to 25 are the small letters.
const SPACE: u32 = 26;
const CAPITAL: u32 = 27;
const DIGIT: u32 = 28;
const ASCII: u32 = 29;
const OTHER: u32 = 30;
const END: u32 = 31;

/// What follows [`DIGIT`], in four bits.
const DIGITS: &[u8; 16] = b"0123456789,.{}[]";

/// A character outside ASCII is stored as its distance from the last such, and the first from ε.
const FIRST_OTHER: char = 'ε';

/// What an entry of a list counts towards [`MAX_LINK_BYTES`], besides its text.
pub(super) const ENTRY_BYTES: usize = 4;

/// The number of bits that tell `count` things apart.
pub(super) fn width(count: usize) -> u32 {
    usize::BITS - count.saturating_sub(1).leading_zeros()
}

#[derive(Default)]
pub(super) struct BitWriter {
    /// Each from 0 to 63; the last is padded with zeros.
    pub digits: Vec<u8>,
    spare: u32,
}

impl BitWriter {
    pub fn flag(&mut self, flag: bool) -> bool {
        if self.spare == 0 {
            self.digits.push(0);
            self.spare = 6;
        }
        self.spare -= 1;
        let last = self.digits.len() - 1;
        self.digits[last] |= u8::from(flag) << self.spare;
        flag
    }

    pub fn bits(&mut self, value: u32, width: u32) {
        for bit in (0..width).rev() {
            self.flag(value >> bit & 1 == 1);
        }
    }

    /// The exponential Golomb code of this order.
    pub fn number(&mut self, value: usize, order: u32) {
        let shifted = value as u32 + (1 << order);
        self.bits(0, shifted.ilog2() - order);
        self.bits(shifted, shifted.ilog2() + 1);
    }

    /// 0, -1, 1, -2, … as the numbers 0, 1, 2, 3, ….
    pub fn signed(&mut self, value: i32, order: u32) {
        self.number(value.unsigned_abs() as usize * 2 - usize::from(value < 0), order);
    }

    pub fn text(&mut self, text: &str) {
        let mut last = FIRST_OTHER;
        for c in text.chars() {
            let code = u32::from(c);
            match (c, DIGITS.iter().position(|&digit| u32::from(digit) == code)) {
                ('a'..='z', _) => self.bits(code - u32::from('a'), 5),
                (' ', _) => self.bits(SPACE, 5),
                ('A'..='Z', _) => self.bits(CAPITAL << 5 | (code - u32::from('A')), 10),
                (_, Some(index)) => self.bits(DIGIT << 4 | index as u32, 9),
                _ if c.is_ascii() => self.bits(ASCII << 7 | code, 12),
                _ => {
                    self.bits(OTHER, 5);
                    self.signed(c as i32 - last as i32, 4);
                    last = c;
                }
            }
        }
        self.bits(END, 5);
    }
}

pub(super) struct BitReader<'a> {
    digits: &'a [u8],
    at: usize,
    /// How many more bytes the document may take up.
    allowance: usize,
}

impl<'a> BitReader<'a> {
    pub fn new(digits: &'a [u8]) -> Self {
        Self { digits, at: 0, allowance: MAX_LINK_BYTES }
    }

    /// The number of bits not yet read.
    pub fn left(&self) -> usize {
        self.digits.len() * 6 - self.at
    }

    /// Counts `bytes` towards the limit. Call it before allocating them.
    pub fn spend(&mut self, bytes: usize) -> Result<(), Problem> {
        self.allowance = self.allowance.checked_sub(bytes).ok_or_else(too_large)?;
        Ok(())
    }

    pub fn flag(&mut self) -> Result<bool, Problem> {
        let digit = self.digits.get(self.at / 6).ok_or_else(damaged)?;
        let flag = digit >> (5 - self.at % 6) & 1 == 1;
        self.at += 1;
        Ok(flag)
    }

    pub fn bits(&mut self, width: u32) -> Result<u32, Problem> {
        (0..width).try_fold(0, |value, _| Ok(value << 1 | u32::from(self.flag()?)))
    }

    pub fn number(&mut self, order: u32) -> Result<usize, Problem> {
        let mut width = order;
        while !self.flag()? {
            width += 1;
            if width > 30 {
                return Err(damaged());
            }
        }
        Ok(((1 << width | self.bits(width)?) - (1 << order)) as usize)
    }

    /// The length of a list, whose entries count towards the limit.
    pub fn count(&mut self, order: u32) -> Result<usize, Problem> {
        let count = self.number(order)?;
        self.spend(count.saturating_mul(ENTRY_BYTES))?;
        Ok(count)
    }

    pub fn signed(&mut self, order: u32) -> Result<i32, Problem> {
        let number = self.number(order)?;
        let size = number.div_ceil(2) as i32;
        Ok(if number % 2 == 1 { -size } else { size })
    }

    pub fn text(&mut self) -> Result<String, Problem> {
        let (mut text, mut last) = (String::new(), FIRST_OTHER);
        loop {
            let c = match self.bits(5)? {
                END => return Ok(text),
                SPACE => ' ',
                CAPITAL => ('A'..='Z').nth(self.bits(5)? as usize).ok_or_else(damaged)?,
                DIGIT => DIGITS[self.bits(4)? as usize].into(),
                ASCII => (self.bits(7)? as u8).into(),
                OTHER => {
                    let code = u32::from(last).checked_add_signed(self.signed(4)?);
                    last = code.and_then(char::from_u32).ok_or_else(damaged)?;
                    last
                }
                letter => (b'a' + letter as u8).into(),
            };
            self.spend(c.len_utf8())?;
            text.push(c);
        }
    }
}
