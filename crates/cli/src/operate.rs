//! `apply` and `explain`: an operation's result, and its working.

use std::io::Write;

use deltahat_formats::View;
use deltahat_lesson::solution::{self, Solution};
use deltahat_lesson::{Operation, Request};

use crate::arguments::{Common, SolutionFormat, Target, Task};
use crate::failure::Failure;
use crate::input::Input;
use crate::output;

fn prepare(task: &Task, common: &Common) -> Result<(&'static Operation, Input, Request), Failure> {
    let operation =
        Operation::named(&task.op).map_err(|refusal| Failure::Input(format!("deltahat: {refusal}")))?;
    let input = Input::open(&task.file, common)?;
    let request = Request { word: task.word.clone(), ..input.request() };
    Ok((operation, input, request))
}

pub fn apply(task: &Task, common: &Common, target: &Target, out: &mut dyn Write) -> Result<(), Failure> {
    let (operation, input, request) = prepare(task, common)?;
    let result = operation.apply(&request).map_err(|refusal| input.refuse(refusal))?;
    let mut view = View::default();
    view.notation = request.notation;
    output::write(&input, &result, &view, target, out)
}

pub fn explain(
    task: &Task,
    common: &Common,
    format: SolutionFormat,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let (operation, input, request) = prepare(task, common)?;
    let lesson = operation.teach(&request).map_err(|refusal| input.refuse(refusal))?;
    match format {
        SolutionFormat::Markdown => {
            Ok(out.write_all(solution::markdown(&lesson, &input.document).as_bytes())?)
        }
        SolutionFormat::Json => output::json(&Solution::from(&lesson), out),
    }
}
