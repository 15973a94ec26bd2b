//! JSON values that know their place in the source, for any format built on JSON.

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use crate::problem::Quoted;
use crate::{Position, Problem};

const MAX_DEPTH: usize = 250;

/// A well-formed value, parsed further on demand.
#[derive(Clone, Copy)]
pub(crate) struct Value<'a> {
    source: &'a str,
    raw: &'a str,
}

/// The fields of an object.
pub(crate) struct Object<'a> {
    pub whole: Value<'a>,
    fields: BTreeMap<String, &'a RawValue>,
}

/// The place of the first bracket that is nested deeper than any machine needs.
fn too_deep(source: &str) -> Option<usize> {
    let (mut depth, mut is_quoted, mut is_escaped) = (0_usize, false, false);
    source.bytes().position(|byte| {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'\\' => is_escaped = true,
            b'"' => is_quoted = !is_quoted,
            b'[' | b'{' if !is_quoted => depth += 1,
            b']' | b'}' if !is_quoted => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth > MAX_DEPTH
    })
}

impl<'a> Value<'a> {
    pub fn parse(source: &'a str) -> Result<Self, Problem> {
        if let Some(at) = too_deep(source) {
            let cause = format!("Lists and objects are nested more than {MAX_DEPTH} deep here.");
            return Err(Problem::new(cause).at(source, at..at + 1));
        }
        match serde_json::from_str::<&RawValue>(source) {
            Ok(raw) => Ok(Self { source, raw: raw.get() }),
            Err(error) => Err(syntax_problem(source, &error)),
        }
    }

    /// `problem`, pointing at this value.
    pub fn at(self, problem: Problem) -> Problem {
        let start = self.raw.as_ptr().addr() - self.source.as_ptr().addr();
        problem.at(self.source, start..start + self.raw.len())
    }

    /// The value as written.
    pub fn raw(self) -> &'a str {
        self.raw
    }

    pub fn number(self) -> Option<f64> {
        serde_json::from_str(self.raw).ok()
    }

    pub fn is_null(self) -> bool {
        self.raw == "null"
    }

    pub fn object(self) -> Result<Object<'a>, Problem> {
        let fields = serde_json::from_str(self.raw).map_err(|_| self.expected("an object, {…}"))?;
        Ok(Object { whole: self, fields })
    }

    pub fn list(self) -> Result<Vec<Self>, Problem> {
        let items: Vec<&RawValue> =
            serde_json::from_str(self.raw).map_err(|_| self.expected("a list, […]"))?;
        Ok(items.into_iter().map(|item| Self { raw: item.get(), ..self }).collect())
    }

    /// A string, or a whole number as written: scripts often leave `0` unquoted.
    pub fn text(self) -> Result<String, Problem> {
        if self.raw.bytes().all(|byte| byte.is_ascii_digit()) {
            return Ok(self.raw.to_owned());
        }
        serde_json::from_str(self.raw).map_err(|_| self.expected("text in double quotes"))
    }

    pub fn flag(self) -> Result<bool, Problem> {
        self.raw.parse().map_err(|_| self.expected("true or false"))
    }

    /// A number within the bounds of the canvas, in quotes or not, rounded.
    pub fn coordinate(self) -> Result<i32, Problem> {
        let wanted = || self.expected(&format!("a number from -{0} to {0}", Position::LIMIT));
        Position::coordinate(self.raw.trim_matches('"')).ok_or_else(wanted)
    }

    fn expected(self, wanted: &str) -> Problem {
        let found = self.raw.lines().next().unwrap_or_default();
        self.at(Problem::new(format!("Expected {wanted}, but found {}.", Quoted(found))))
    }
}

impl<'a> Object<'a> {
    /// A field, unless it is missing or null.
    pub fn get(&self, name: &str) -> Option<Value<'a>> {
        self.field(name).filter(|value| !value.is_null())
    }

    /// A field that must be there, though it may be null.
    pub fn need(&self, name: &str) -> Result<Value<'a>, Problem> {
        self.field(name)
            .ok_or_else(|| self.whole.at(Problem::new(format!("This object needs a field \"{name}\"."))))
    }

    /// A field that is false if missing.
    pub fn flag(&self, name: &str) -> Result<bool, Problem> {
        self.get(name).map_or(Ok(false), Value::flag)
    }

    /// A list that is empty if missing.
    pub fn list(&self, name: &str) -> Result<Vec<Value<'a>>, Problem> {
        self.get(name).map_or(Ok(Vec::new()), Value::list)
    }

    /// A text that is empty if missing.
    pub fn text(&self, name: &str) -> Result<String, Problem> {
        self.get(name).map_or(Ok(String::new()), Value::text)
    }

    /// The fields that are not null, in the order written.
    pub fn all(&self) -> Vec<(String, Value<'a>)> {
        let mut fields: Vec<_> =
            self.fields.keys().filter_map(|name| Some((name.clone(), self.get(name)?))).collect();
        fields.sort_unstable_by_key(|(_, value)| value.raw.as_ptr());
        fields
    }

    /// [`all`](Self::all) of an object that is empty if missing.
    pub fn entries(&self, name: &str) -> Result<Vec<(String, Value<'a>)>, Problem> {
        self.get(name).map_or(Ok(Vec::new()), |value| Ok(value.object()?.all()))
    }

    /// The fields `x` and `y`.
    pub fn position(&self) -> Result<Position, Problem> {
        Ok(Position { x: self.need("x")?.coordinate()?, y: self.need("y")?.coordinate()? })
    }

    fn field(&self, name: &str) -> Option<Value<'a>> {
        self.fields.get(name).map(|raw| Value { raw: raw.get(), ..self.whole })
    }
}

fn syntax_problem(source: &str, error: &serde_json::Error) -> Problem {
    if error.is_eof() {
        let end = source.trim_end().len();
        return Problem::new("The JSON ends too soon: the file was cut short.").at(source, end..end);
    }
    // The parser counts columns in bytes.
    let line_start: usize =
        source.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    let byte = line_start + error.column().saturating_sub(1);
    let (at, found) = source.char_indices().take_while(|&(at, _)| at <= byte).last().unwrap_or_default();
    let advice = match found {
        '“' | '”' | '„' | '\'' | '‘' => " JSON needs straight double quotes.",
        ']' | '}' if source[..at].trim_end().ends_with(',') => " Remove the comma before it.",
        '/' | '#' => " JSON has no comments.",
        _ => "",
    };
    let described = error.to_string();
    let cause = described.split(" at line ").next().unwrap_or_default();
    Problem::new(format!("The JSON is not well formed: {cause}.{advice}"))
        .at(source, at..at + found.len_utf8())
}
