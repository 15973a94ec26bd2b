//! The widths of Times, so that text can be measured without a browser.

/// Thousandths of an em for the upright characters from space to `~`.
const UPRIGHT: [u16; 95] = [
    250, 333, 408, 500, 500, 833, 778, 180, 333, 333, 500, 564, 250, 333, 250, 278, 500, 500, 500, 500, 500,
    500, 500, 500, 500, 500, 278, 278, 564, 564, 564, 444, 921, 722, 667, 667, 722, 611, 556, 722, 722, 333,
    389, 722, 611, 889, 722, 722, 556, 722, 667, 556, 611, 722, 722, 944, 722, 722, 611, 333, 278, 333, 469,
    500, 333, 444, 500, 444, 500, 444, 333, 500, 500, 278, 278, 500, 278, 778, 500, 500, 500, 500, 333, 389,
    278, 500, 500, 722, 500, 500, 444, 480, 200, 480, 541,
];

/// The same for the italic letters, `A` to `Z` and then `a` to `z`.
const ITALIC: [u16; 52] = [
    611, 611, 667, 722, 611, 611, 722, 722, 333, 444, 667, 556, 833, 667, 722, 611, 722, 611, 500, 556, 722,
    611, 833, 611, 556, 556, 500, 500, 444, 500, 444, 278, 500, 500, 278, 278, 444, 278, 722, 500, 500, 500,
    500, 389, 389, 278, 500, 444, 667, 444, 444, 389,
];

/// How far the tallest letters rise above the baseline, in ems.
pub(crate) const ASCENT: f64 = 0.7;
/// How far tails hang below it.
pub(crate) const DESCENT: f64 = 0.2;

/// The width of `c` in ems. Outside ASCII it is an estimate that errs on the wide side, since
/// the browser may take the character from any font.
pub(crate) fn width(c: char, italic: bool) -> f64 {
    let thousandths = match c {
        'A'..='Z' if italic => ITALIC[c as usize - 'A' as usize],
        'a'..='z' if italic => ITALIC[c as usize - 'a' as usize + 26],
        ' '..='~' => UPRIGHT[c as usize - ' ' as usize],
        '\u{300}'..='\u{36f}' | '\u{200b}'..='\u{200d}' | '\u{fe00}'..='\u{fe0f}' => 0,
        '′' => 250,
        'ε' | 'λ' | '“' | '”' | '″' | '₀'..='₉' => 450,
        '–' | 'ß'..='å' | 'ç'..='ÿ' => 500,
        'ж' | 'м' | 'ф' | 'ш' | 'щ' | 'ы' | 'ю' | 'ψ' | 'ω' => 780,
        'α'..='χ' | 'а'..='я' => 560,
        'Æ' | 'Œ' | 'Ж' | 'М' | 'Ш' | 'Щ' | 'Ы' | 'Ю' => 1030,
        '\u{a0}'..='\u{52f}' => 790,
        '\u{2600}'..='\u{27ff}' | '\u{2b00}'..='\u{2bff}' | '\u{1f000}'..='\u{1faff}' => 1300,
        _ => 1030,
    };
    f64::from(thousandths) / 1000.0
}
