//! The scene's text as LaTeX that needs no package, and in which nothing that users type is a command.

use std::fmt::Write;

use deltahat_diagram::{Run, Text};

use crate::field;

/// Characters, and what gives them in mathematics.
#[rustfmt::skip]
const SIGNS: [(char, &str); 41] = [
    ('\\', "\\backslash"), ('^', "\\hat{\\ }"), ('~', "\\sim"), ('"', "\\texttt{\\char34}"), ('`', "\\mbox{`}"),
    ('\'', "{}'"), ('′', "{}'"), ('″', "{}''"), ('“', "\\mbox{``}"), ('”', "\\mbox{''}"), ('-', "\\mbox{-}"),
    ('–', "\\mbox{--}"), ('−', "-"), ('∅', "\\emptyset"), ('ε', "\\varepsilon"), ('ϵ', "\\epsilon"), ('φ', "\\varphi"),
    ('ϕ', "\\phi"), ('ς', "\\varsigma"), ('ο', "o"), ('→', "\\to"), ('←', "\\gets"), ('□', "\\framebox[1.2ex]{\\rule{0pt}{0.1ex}}"),
    ('⊔', "\\sqcup"), ('␣', "\\mbox{\\textvisiblespace}"), ('⊥', "\\bot"), ('⊢', "\\vdash"), ('⊣', "\\dashv"), ('×', "\\times"),
    ('·', "\\cdot"), ('∪', "\\cup"), ('∩', "\\cap"), ('≤', "\\leq"), ('≥', "\\geq"), ('≠', "\\neq"), ('¬', "\\neg"),
    ('…', "\\ldots"), ('∗', "*"), ('⁺', "{}^{+}"), ('ᴿ', "{}^{R}"), ('∞', "\\infty"),
];

/// The letters beyond ASCII that LaTeX sets in its default encoding.
pub(super) const ACCENTED: &str =
    "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĆćČčĚěĞğİıŁłŃńŐőŒœŘřŚśŞşŠšŰűŹźŻżŽž";

pub(super) fn has_lines(text: &Text) -> bool {
    text.runs.iter().any(|run| run.new_line)
}

/// A name or a label, each line between dollar signs.
pub(crate) fn math(text: &Text) -> String {
    each_line(text, &|out, line| {
        out.push('$');
        let drawn: Vec<&Run> = line.iter().filter(|run| run.size > 0.0).collect();
        for part in drawn.chunk_by(|a, b| a.subscript == b.subscript) {
            let mut piece = String::new();
            part.iter().for_each(|run| push_run(&mut piece, run));
            match (part[0].subscript, piece.len()) {
                (false, _) => out.push_str(&piece),
                (true, 1) => out.extend(["_", &piece]),
                (true, _) => out.extend(["_{", &piece, "}"]),
            }
        }
        // `$$` would open a display.
        out.push_str(if drawn.is_empty() { "{}$" } else { "$" });
    })
}

/// A note, upright.
pub(super) fn prose(text: &Text) -> String {
    each_line(text, &|out, line| {
        // After a line break, `[` and `*` would be read as its options; they are in mathematics here.
        for c in line.iter().flat_map(|run| run.text.chars()) {
            if c.is_ascii_alphanumeric() || " .,:;!?()-'/".contains(c) || ACCENTED.contains(c) {
                out.push(c);
            } else {
                out.push('$');
                push_character(out, c);
                out.push('$');
            }
        }
    })
}

fn each_line(text: &Text, write: &dyn Fn(&mut String, &[Run])) -> String {
    let mut out = String::new();
    for line in text.runs.chunk_by(|_, next| !next.new_line) {
        out.push_str(if out.is_empty() { "" } else { " \\\\ " });
        write(&mut out, line);
    }
    out
}

fn push_run(out: &mut String, run: &Run) {
    if run.separator {
        out.push_str(&run.text);
    } else if run.italic && run.text.chars().nth(1).is_some() && run.text.is_ascii() {
        // Set letter by letter, a word would look like a product.
        _ = write!(out, "\\mathit{{{}}}", run.text);
    } else {
        run.text.chars().for_each(|c| push_character(out, c));
    }
}

/// One character in mathematics. Braces round a sign keep it from being spaced as an operator.
pub(super) fn push_character(out: &mut String, c: char) {
    let sign = SIGNS.iter().find(|(known, _)| *known == c).map(|(_, command)| command);
    let small = ('Α'..='Ω').contains(&c).then(|| char::from_u32(u32::from(c) + 32)).flatten();
    _ = match (c, sign, field::greek_name(small.unwrap_or(c))) {
        ('\'' | '′' | '″', Some(command), _) => write!(out, "{command}"),
        (_, Some(command), _) => write!(out, "{{{command}}}"),
        ('#' | '$' | '%' | '&' | '_' | '{' | '}', ..) => write!(out, "\\{c}"),
        (',' | ';' | ':' | '+' | '*' | '=' | '<' | '>', ..) => write!(out, "{{{c}}}"),
        ('!'..='~', ..) => write!(out, "{c}"),
        (' ' | '\u{a0}', ..) => write!(out, "\\ "),
        ('₀'..='₉', ..) => write!(out, "{{}}_{}", u32::from(c) - u32::from('₀')),
        ('α'..='ω', _, Some(name)) => write!(out, "{{\\{name}}}"),
        (.., Some(name)) if "ΓΔΘΛΞΠΣΥΦΨΩ".contains(c) => {
            write!(out, "{{\\{}{}}}", name[..1].to_ascii_uppercase(), &name[1..])
        }
        _ if ACCENTED.contains(c) => write!(out, "\\textit{{{c}}}"),
        _ if c.is_control() || c.is_whitespace() => write!(out, "\\mbox{{U+{:04X}}}", u32::from(c)),
        // XeLaTeX and LuaLaTeX can set any character, and pdfLaTeX would stop at it.
        _ => write!(out, "\\mbox{{\\ifdefined\\Umathcode {c}\\else U+{:04X}\\fi}}", u32::from(c)),
    };
}
