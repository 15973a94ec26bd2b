//! Labels that are only text in a drawing, where a person would see a list of symbols.

use crate::builder::check_growth;
use crate::problem::Quoted;
use crate::text::range_ends;
use crate::{Problem, ReadOptions, field};

/// The symbols of a label. An empty one is ε.
#[derive(Default)]
pub(crate) struct FreeLabel {
    pub symbols: Vec<String>,
    /// What the user should know, if the reading is a guess.
    pub guess: Option<Problem>,
}

impl FreeLabel {
    /// Reads a list split by commas or line breaks, whose items may be words, ranges or classes.
    pub fn read(text: &str, options: ReadOptions) -> Result<Self, Problem> {
        let (text, mut label) = (text.trim(), Self::default());
        if text.is_empty() {
            label.symbols.push(String::new());
            label.guess =
                Some(Problem::new("An arrow without a label was read as a move on the empty word."));
            return Ok(label);
        }
        let list = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(text);
        let mut items: Vec<&str> = list.split(',').map(str::trim).collect();
        // In `(, )` the brackets are symbols, not a group.
        if !items.iter().all(|item| is_character(item) && *item != "\"") {
            items = field::split(list, &[',', '\n']);
            items.retain(|item| !item.is_empty());
        }
        if items.is_empty() || options.literal_labels {
            label.symbols.push(field::read_symbol(text));
            return Ok(label);
        }
        for item in items {
            label.add(item);
            check_growth(0, label.symbols.len())?;
        }
        Ok(label)
    }

    fn add(&mut self, item: &str) {
        let mut guess = |reading: &str| {
            self.guess = Some(Problem::new(format!("The label {} was read as {reading}.", Quoted(item))));
        };
        let choice = ['|', '+', ';', ' '].into_iter().find_map(|sign| {
            let choices: Vec<&str> = item.split(sign).map(str::trim).collect();
            (choices.len() > 1 && choices.iter().all(|choice| is_character(choice))).then_some(choices)
        });
        if let Some(symbol) = field::unquoted(item) {
            self.symbols.push(symbol);
        } else if let Some((first, last)) = range(item) {
            self.symbols.extend((first..=last).map(String::from));
        } else if let Some(characters) = class(item) {
            guess("a choice of characters");
            self.symbols.extend(characters.into_iter().map(String::from));
        } else if let Some(choices) = choice {
            guess("a choice of symbols");
            self.symbols.extend(choices.into_iter().map(field::read_symbol));
        } else {
            self.symbols.push(field::read_symbol(item));
        }
    }
}

fn is_character(text: &str) -> bool {
    text.chars().count() == 1
}

/// The ends of `a-z`, `[a-z]` or `0..9`.
fn range(text: &str) -> Option<(char, char)> {
    range_ends(&text.replace("...", "-").replace("..", "-").replace('…', "-"))
        .filter(|(first, last)| first <= last)
}

/// The characters of a programmer's class, such as `[a-zA-Z_]` or `[\d\s]`.
fn class(text: &str) -> Option<Vec<char>> {
    let inside = text.strip_prefix('[')?.strip_suffix(']').filter(|inside| !inside.starts_with('^'))?;
    let spelled = inside.replace("\\d", "0-9").replace("\\w", "a-zA-Z0-9_").replace("\\s", " ");
    let (mut rest, mut characters) = (&spelled.chars().collect::<Vec<_>>()[..], Vec::new());
    let mut is_class = spelled != inside;
    loop {
        rest = match rest {
            [first @ ' '..='~', '-', last @ ' '..='~', rest @ ..] if first <= last => {
                characters.extend((*first..=*last).filter(|c| !characters.contains(c)).collect::<Vec<_>>());
                is_class = true;
                rest
            }
            ['\\', c, rest @ ..] | [c, rest @ ..] if c.is_ascii() => {
                characters.extend(Some(*c).filter(|c| !characters.contains(c)));
                rest
            }
            [] => return is_class.then_some(characters),
            _ => return None,
        };
    }
}
