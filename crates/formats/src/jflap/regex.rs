//! JFLAP's regular expressions, whose only signs are `+`, `*`, round brackets, `!` and `ø`.

use deltahat_engine::regex::{MAX_SIZE, Regex, RegexId};
use roxmltree::Node;

use crate::problem::{Quoted, Warnings};
use crate::regex::{Printer, spell};
use crate::xml::{self, Escaped, Xml};
use crate::{Document, Format, Kind, Problem, ReadOptions, Reading, field, text};

const EMPTY_WORDS: [char; 3] = ['!', 'λ', 'ε'];
const EMPTY_SETS: [char; 3] = ['ø', 'Ø', '∅'];
const SIGNS: [char; 4] = ['+', '*', '(', ')'];

pub(super) fn read(xml: &Xml, options: ReadOptions) -> Result<Reading, Problem> {
    let is_expression = |node: &Node| node.has_tag_name("expression") || node.has_tag_name("exp");
    let missing = || xml.at(xml.root(), Problem::new("This JFLAP file has no <expression>."));
    let element = xml.root().descendants().find(is_expression).ok_or_else(missing)?;
    let theirs: String = element.descendants().filter(Node::is_text).filter_map(|node| node.text()).collect();
    let (theirs, mut warnings) = (theirs.trim(), Warnings::default());
    for (sign, reading) in [('|', "“|” was read as union"), (' ', "Spaces were left out")] {
        if theirs.contains(sign) && !options.literal_labels {
            warnings.add(|| {
                xml.at(element, Problem::new(format!("{reading}. JFLAP itself takes this for a symbol.")))
            });
        }
    }
    let mut ours = String::new();
    for c in theirs.chars() {
        match c {
            _ if EMPTY_WORDS.contains(&c) => ours.push('ε'),
            _ if EMPTY_SETS.contains(&c) => ours.push('∅'),
            _ if SIGNS.contains(&c) => ours.push(c),
            // Not our `|`, which would change the meaning of `+`.
            '|' if !options.literal_labels => ours.push('∪'),
            _ if c.is_whitespace() && !options.literal_labels => {}
            _ => ours += &spell(c.encode_utf8(&mut [0; 4])),
        }
        // JFLAP has no words for ε, so letters that spell one are kept apart.
        if ["eps", "lamb"].iter().any(|start| {
            ours.as_bytes()
                .rchunks(start.len())
                .next()
                .is_some_and(|end| end.eq_ignore_ascii_case(start.as_bytes()))
        }) {
            ours.insert(ours.len() - 1, ' ');
        }
    }
    let mut document = Document::new(Kind::Regex);
    if let Some(added) = xml::child(xml.root(), "deltahat") {
        document.title = field::read(added.attribute("title").unwrap_or_default());
        if let Some(Ok(symbols)) = added.attribute("alphabet").map(text::read_label) {
            (document.alphabet, document.alphabet_declared) = (symbols.iter().flatten().collect(), true);
        }
    }
    document.set_quoted_regex(&ours, &mut warnings, &|problem| xml.at(element, problem))?;
    document.normalize();
    Ok(Reading::new(document, Format::Jflap, warnings.finish()))
}

/// `document`, a regular expression, as a `.jff` file, unless it has a symbol that JFLAP cannot write.
pub fn write(document: &Document) -> Result<String, Problem> {
    let is_sign = |c: char| {
        EMPTY_WORDS.contains(&c)
            || EMPTY_SETS.contains(&c)
            || SIGNS.contains(&c)
            || c == '|'
            || c == ' '
            || text::is_hidden(c)
    };
    let symbols = document.alphabet.symbols();
    if let Some(odd) = symbols.iter().find(|symbol| symbol.chars().count() > 1 || symbol.contains(is_sign)) {
        return Err(Problem::new(format!(
            "A JFLAP expression cannot hold the symbol {}. Convert it to an NFA first.",
            Quoted(odd)
        )));
    }
    let mut written = String::new();
    if let Some(expression) = &document.expression {
        // JFLAP has no “one or more”. An operand's id is below its operator's, so one pass will do.
        let (mut regexes, mut plain) = (expression.regexes.clone(), Vec::new());
        for id in RegexId::all(expression.root.index() + 1) {
            let parts: Vec<_> = regexes[id].parts().iter().map(|part| plain[part.index()]).collect();
            plain.push(if let Regex::Plus(_) = regexes[id] {
                let star = regexes.star(parts[0]);
                regexes.concat(&[parts[0], star])
            } else {
                regexes.with_parts(id, &parts)
            });
        }
        let root = plain[expression.root.index()];
        if regexes.size(root) > 10 * MAX_SIZE {
            return Err(Problem::new(
                "Without “one or more”, which JFLAP lacks, the expression would be enormous.",
            ));
        }
        written = Printer::with_signs(symbols.to_vec(), "", "!").write(&regexes, root).replace('∅', "ø");
    }
    let mut added = format!("title=\"{}\"", Escaped(&field::write(&document.title)));
    if document.alphabet_declared {
        let listed: Vec<_> = symbols.iter().map(|symbol| text::write_symbol(symbol)).collect();
        added += &format!(" alphabet=\"{}\"", Escaped(&listed.join(", ")));
    }
    Ok(format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<structure>\n  <type>re</type>\n  <deltahat {added}/>\n  \
         <expression>{}</expression>\n</structure>\n",
        Escaped(&written)
    ))
}
