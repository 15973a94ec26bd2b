//! A flag for each setting in the list of operations.

use clap::{Arg, ArgAction, ArgMatches, Args, Command, Error, FromArgMatches};
use deltahat_lesson::{Input, Operation, Setting};

/// The settings given, by name.
#[derive(Debug)]
pub struct Settings(pub Vec<(String, String)>);

/// Each setting once. The word has a flag of its own, since it goes with any operation.
fn settings() -> Vec<&'static Setting> {
    let mut settings: Vec<_> = Operation::all().flat_map(|operation| operation.settings).collect();
    settings.retain(|setting| setting.name != Setting::WORD.name);
    settings.sort_by_key(|setting| setting.name);
    settings.dedup_by_key(|setting| setting.name);
    settings
}

fn help(name: &str) -> String {
    let uses = Operation::all()
        .flat_map(|operation| operation.settings.iter().map(move |setting| (operation.name, setting)));
    let lines = uses.filter(|(_, setting)| setting.name == name).map(|(operation, setting)| {
        let values = match setting.input {
            Input::Choice(choices) => {
                format!(" ({})", choices.iter().map(|(value, _)| *value).collect::<Vec<_>>().join(", "))
            }
            Input::Text(example) => format!(", such as '{example}'"),
            Input::Pick(_) => ", with commas between".to_owned(),
            Input::Flag => String::new(),
        };
        format!("{operation}: {}{values}", setting.label)
    });
    lines.collect::<Vec<_>>().join("\n")
}

impl Args for Settings {
    fn augment_args(command: Command) -> Command {
        command.args(settings().into_iter().map(|setting| {
            let flag = Arg::new(setting.name)
                .long(setting.name)
                .help(help(setting.name))
                .help_heading("Options of operations");
            match setting.input {
                Input::Flag => flag.action(ArgAction::Set).num_args(0).default_missing_value(""),
                _ => flag.value_name("VALUE").allow_hyphen_values(true),
            }
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Settings {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, Error> {
        let given = |setting: &Setting| {
            Some((setting.name.to_owned(), matches.get_one::<String>(setting.name)?.clone()))
        };
        Ok(Self(settings().into_iter().filter_map(given).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), Error> {
        Self::from_arg_matches(matches).map(|settings| *self = settings)
    }
}
