//! `apply` and `explain`: an operation's result, and its working.

use std::io::Write;

use deltahat_formats::View;
use deltahat_lesson::handout::{self, Handout};
use deltahat_lesson::solution::Solution;
use deltahat_lesson::{Operation, Refusal, Request};

use crate::arguments::{Common, SolutionFormat, Target, Task};
use crate::failure::Failure;
use crate::input::Input;
use crate::output;

/// An operation with its operands open.
struct Job {
    operation: &'static Operation,
    input: Input,
    second: Option<Input>,
    request: Request,
}

impl Job {
    fn new(task: &Task, common: &Common) -> Result<Self, Failure> {
        let misuse = |message: String| Failure::Input(format!("deltahat: {message}"));
        let input = Input::open(&task.file, common)?;
        let operation = Operation::find(&task.op, &input.document).map_err(|refusal| match refusal {
            Refusal::Unknown(_) => misuse(refusal.to_string()),
            _ => input.refuse(refusal),
        })?;
        let options = task.settings.0.clone();
        if let Some((name, _)) =
            options.iter().find(|(name, _)| operation.settings.iter().all(|known| known.name != name))
        {
            return Err(misuse(format!("“{}” has no option --{name}.", operation.name)));
        }
        if task.file2.is_some() && !operation.takes_two() {
            return Err(misuse(format!("“{}” takes one machine, not two.", operation.name)));
        }
        let second = task.file2.as_deref().map(|file| Input::open(file, common)).transpose()?;
        let operand = second.as_ref().map(|second| second.document.clone());
        let request = Request { second: operand, word: task.word.clone(), options, ..input.request() };
        Ok(Self { operation, input, second, request })
    }

    fn refuse(&self, refusal: Refusal) -> Failure {
        crate::equiv::blame([&self.input, self.second.as_ref().unwrap_or(&self.input)], refusal)
    }
}

pub fn apply(task: &Task, common: &Common, target: &Target, out: &mut dyn Write) -> Result<(), Failure> {
    let job = Job::new(task, common)?;
    let result = job.operation.apply(&job.request).map_err(|refusal| job.refuse(refusal))?;
    let mut view = View::default();
    view.notation = job.request.notation;
    output::write(&job.input, &result.into(), &view, target, out)
}

pub fn explain(
    task: &Task,
    common: &Common,
    format: SolutionFormat,
    is_blank: bool,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let job = Job::new(task, common)?;
    let lesson = job.operation.teach(&job.request).map_err(|refusal| job.refuse(refusal))?;
    let medium = match format {
        SolutionFormat::Markdown => &handout::MARKDOWN,
        SolutionFormat::Html => &handout::HTML,
        SolutionFormat::Latex => &handout::LATEX,
        SolutionFormat::Json if is_blank => {
            return Err(Failure::Input("deltahat: A worksheet is markdown, html or latex, not json.".into()));
        }
        SolutionFormat::Json => return output::json(&Solution::from(&lesson), out),
    };
    let make = if is_blank { Handout::worksheet } else { Handout::solution };
    Ok(out.write_all((medium.write)(&make(job.operation, &job.request, &lesson)).as_bytes())?)
}
