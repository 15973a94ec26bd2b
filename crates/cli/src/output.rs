//! Printing a machine in each format.

use std::io::{self, Write};

use deltahat_diagram::MAX_STATES;
use deltahat_formats::{Document, View, json, link, svg, text};
use deltahat_lesson::{count, grouped};
use serde::Serialize;

use crate::arguments::{Format, Target};
use crate::failure::Failure;
use crate::input::Input;

pub fn write(
    input: &Input,
    document: &Document,
    view: &View,
    target: &Target,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let printed = match target.to {
        Format::Text => text::write(document),
        Format::Json => json::write(document),
        Format::Svg if document.states.len() > MAX_STATES => {
            let (states, most) = (count(document.states.len(), "state"), grouped(MAX_STATES));
            return Err(input.fail(format!("{states} are too many to draw: the limit is {most}.")));
        }
        Format::Svg => svg::write(document, view.notation),
        Format::Link => {
            link::check_size(document).map_err(|problem| input.fail(problem))?;
            let base = target.base.as_deref().and_then(|base| base.split('#').next()).unwrap_or_default();
            format!("{base}#{}", link::write(document, view))
        }
    };
    Ok(writeln!(out, "{}", printed.strip_suffix('\n').unwrap_or(&printed))?)
}

pub fn json(value: &impl Serialize, out: &mut dyn Write) -> Result<(), Failure> {
    serde_json::to_writer_pretty(&mut *out, value).map_err(io::Error::from)?;
    Ok(writeln!(out)?)
}
