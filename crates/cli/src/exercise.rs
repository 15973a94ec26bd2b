//! `convert` for exercises and sheets, and `practice`.

use std::io::Write;
use std::time::{SystemTime, UNIX_EPOCH};

use deltahat_formats::exercise::{Answers, Sheet};
use deltahat_formats::{View, link, web_page};
use deltahat_lesson::practice::Drill;

use crate::arguments::{Common, Target};
use crate::failure::Failure;
use crate::input::Input;

/// Seeds stay short enough to read out.
const SEEDS: u128 = 100_000;

pub fn convert(
    input: &Input,
    sheet: &Sheet,
    answers: Answers,
    target: &Target,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let fragment = || {
        sheet.check_link_size().map_err(|problem| input.fail(problem))?;
        Ok::<_, Failure>(sheet.to_fragment() + &link::write_view(&input.view))
    };
    let base = target.base.as_deref().unwrap_or_default().split('#').next().unwrap_or_default();
    let written = match &*target.to.to_ascii_lowercase() {
        "text" => sheet.to_text(answers),
        "json" => sheet.to_json(answers),
        "link" => format!("{base}#{}\n", fragment()?),
        "html" => {
            web_page::opening(&crate::page::script(target.page.as_deref())?, sheet.name(), &fragment()?)
        }
        other => {
            return Err(input.fail(format!(
                "The format “{other}” cannot hold an exercise. These can: text, json, link, html."
            )));
        }
    };
    Ok(out.write_all(written.as_bytes())?)
}

pub fn practice(
    operation: &str,
    states: Option<usize>,
    seed: Option<u32>,
    target: &Target,
    common: &Common,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let fail = |message: String| Failure::Input(format!("deltahat: {message}"));
    let drill =
        Drill::find(operation).ok_or_else(|| fail(format!("There are no problems for “{operation}”.")))?;
    let clock =
        || (SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_micros() % SEEDS) as u32;
    let problem = drill.problem(states.unwrap_or(drill.usual_size), seed.unwrap_or_else(clock));
    let mut view = View::default();
    (view.op, view.turn) = (Some(drill.operation.to_owned()), true);
    let input = Input::new(
        "<practice>".to_owned(),
        problem.map_err(|refusal| fail(refusal.to_string()))?,
        view,
        common,
    );
    crate::output::write(&input, &input.document, &input.view, target, out)
}
