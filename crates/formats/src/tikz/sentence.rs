//! Sentences and formulas as LaTeX, for handouts. As in pictures, nothing that users type is a command.

use std::fmt::Write;

use deltahat_diagram::{Text, letter_runs, name_runs};

use super::tex::{self, ACCENTED, push_character};

/// Signs of formulas, with the spacing and the line breaks that TeX gives them. Some need `amssymb`.
#[rustfmt::skip]
const OPERATORS: [(char, &str); 47] = [
    ('=', "="), ('+', "+"), ('<', "<"), ('>', ">"), ('−', "-"), (',', ",\\allowbreak"), ('∪', "\\cup"), ('∩', "\\cap"),
    ('∈', "\\in"), ('∉', "\\notin"), ('⊆', "\\subseteq"), ('⊈', "\\nsubseteq"), ('⊂', "\\subset"), ('⊇', "\\supseteq"),
    ('≠', "\\neq"), ('≤', "\\leq"), ('≥', "\\geq"), ('≡', "\\equiv"), ('≢', "\\not\\equiv"), ('×', "\\times"),
    ('·', "\\cdot"), ('→', "\\to"), ('←', "\\gets"), ('⇒', "\\Rightarrow"), ('⇔', "\\Leftrightarrow"), ('↦', "\\mapsto"),
    ('⊢', "\\vdash"), ('∖', "\\setminus"), ('∘', "\\circ"), ('✓', "\\checkmark"), ('✗', "{\\times}"), ('✕', "{\\times}"),
    ('⁺', "{}^{+}"), ('⁻', "{}^{-}"), ('ᴿ', "{}^{R}"), ('ⁿ', "{}^{n}"), ('⟨', "\\langle"), ('⟩', "\\rangle"),
    ('—', "\\mbox{---}"), ('’', "\\mbox{'}"), ('‘', "\\mbox{`}"), ('ᵢ', "{}_{i}"), ('ⱼ', "{}_{j}"), ('ᵏ', "{}^{k}"),
    ('•', "\\bullet"), ('∋', "\\ni"), ('∎', "\\blacksquare"),
];

/// How many of them, from the first, TeX puts space round.
const SPACED: usize = 29;

fn push_sign(out: &mut String, c: char) {
    let operator = OPERATORS.iter().find(|(known, _)| *known == c);
    _ = match (c, operator, "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == c)) {
        (_, Some((_, command)), _) => {
            // A letter after it would become part of its name.
            write!(out, "{command}{}", if command.ends_with(char::is_alphabetic) { " " } else { "" })
        }
        (.., Some(digit)) => write!(out, "{{}}^{digit}"),
        ('①'..='⑳', ..) => write!(out, "\\mbox{{({})}}", u32::from(c) - u32::from('①') + 1),
        ('*', ..) => write!(out, "{{}}^{{*}}"),
        ('\u{2002}' | '\u{2003}', ..) => write!(out, "\\quad "),
        ('\u{2009}' | '\u{202f}', ..) => write!(out, "\\,"),
        _ => return push_character(out, c),
    };
}

/// Signs and variables, for mathematics mode. Longer runs of letters are upright words.
pub fn formula(text: &str) -> String {
    let mut out = String::new();
    for (index, piece) in text.split("δ\u{302}").enumerate() {
        out += if index > 0 { "\\hat{\\delta}" } else { "" };
        for (run, is_letters) in letter_runs(piece, usize::MAX) {
            if is_letters {
                out += &if run.len() > 1 && run.contains(char::is_lowercase) {
                    format!("\\mathrm{{{run}}}")
                } else {
                    run.to_owned()
                };
                continue;
            }
            let characters: Vec<char> = run.chars().collect();
            for (at, &c) in characters.iter().enumerate() {
                // TeX spaces an operator by itself.
                let is_operator = |at: usize| {
                    characters.get(at).is_some_and(|c| OPERATORS[..SPACED].iter().any(|o| o.0 == *c))
                };
                match c {
                    ' ' if is_operator(at + 1) || is_operator(at.wrapping_sub(1)) => out.push(' '),
                    _ => push_sign(&mut out, c),
                }
            }
        }
    }
    out
}

/// A word or an expression, for mathematics mode.
pub fn word(text: &str) -> String {
    let mut out = String::new();
    for c in text.chars() {
        match c {
            ',' => push_character(&mut out, c),
            _ => push_sign(&mut out, c),
        }
    }
    out
}

/// A state's name as a diagram sets it, for mathematics mode.
pub fn name(name: &str) -> String {
    let between_dollars = tex::math(&Text { runs: name_runs(name), ..Text::default() });
    let inside = between_dollars.strip_prefix('$').and_then(|rest| rest.strip_suffix('$'));
    format!("{{{}}}", inside.unwrap_or_default())
}

/// English.
pub fn text(text: &str) -> String {
    let mut out = String::new();
    for c in text.chars() {
        match c {
            '“' | '”' | '‘' | '’' | '–' | '—' | '…' => out.push(c),
            _ if c.is_ascii_alphanumeric() || " .,:;!?()-'/".contains(c) || ACCENTED.contains(c) => {
                out.push(c)
            }
            _ => out.extend(["${}", &word(c.encode_utf8(&mut [0; 4])), "$"]),
        }
    }
    out
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_command_ends_before_the_next_letter() {
        assert_eq!(super::formula("[p,X]∪Y"), r"[p,\allowbreak X]\cup Y");
    }
}
