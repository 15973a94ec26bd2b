//! Printing a machine in each format.

use std::io::{self, Write};
use std::rc::Rc;

use deltahat_formats::export::{Context, Exporter};
use deltahat_formats::{Document, View, web_page};
use deltahat_lesson::Preview;
use serde::Serialize;

use crate::arguments::Target;
use crate::failure::Failure;
use crate::input::Input;

pub fn write(
    input: &Input,
    document: &Rc<Document>,
    view: &View,
    target: &Target,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    if target.to.eq_ignore_ascii_case("html") {
        let page = web_page::write(&crate::page::script(target.page.as_deref())?, document, view);
        return Ok(out.write_all(page.map_err(|problem| input.fail(problem))?.as_bytes())?);
    }
    let unknown = || Failure::Input(format!("deltahat: There is no format “{}”.", target.to));
    let exporter = Exporter::find(&target.to).ok_or_else(unknown)?;
    let context = Context { view, base: target.base.as_deref().unwrap_or_default() };
    let printed = Preview::export(&input.request().about(document.clone()), exporter, context)
        .map_err(|problem| input.fail(problem))?;
    Ok(out.write_all(printed.as_bytes())?)
}

pub fn json(value: &impl Serialize, out: &mut dyn Write) -> Result<(), Failure> {
    serde_json::to_writer_pretty(&mut *out, value).map_err(io::Error::from)?;
    Ok(writeln!(out)?)
}
