//! The commands and their flags. Every name here is public.

use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use clap::{Args, Parser, Subcommand, ValueEnum};
use deltahat_formats::ReadOptions;
use deltahat_formats::export::EXPORTERS;
use deltahat_lesson::Operation;
use deltahat_lesson::practice::DRILLS;

use crate::settings::Settings;

/// Run, convert and explain automata.
///
/// FILE is any format that the page opens, told apart by content. "-" is standard input, and a link works as a file.
#[derive(Debug, Parser)]
#[command(name = "deltahat", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Options of every command")]
pub struct Common {
    /// The most states that a result may have
    #[arg(long, global = true, value_name = "N", default_value_t = 2_000_000)]
    pub max_states: usize,
    /// The most steps, or configurations, before a run is undecided
    #[arg(long, global = true, value_name = "N", default_value_t = deltahat_engine::Limit::STEPS)]
    pub max_steps: usize,
    /// Read another tool's label such as "0,1" as it stands, not as a choice
    #[arg(long, global = true)]
    pub literal_labels: bool,
    /// Write the empty word as λ
    #[arg(long, global = true)]
    pub lambda: bool,
    /// Name a state made from a set {p,q}, not [p,q]
    #[arg(long, global = true)]
    pub braces: bool,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Describe a machine and its language
    Info {
        file: PathBuf,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// List the words of the language, shortest first
    Words {
        file: PathBuf,
        /// The length of the longest word to list
        #[arg(long, value_name = "N")]
        max_length: usize,
    },
    /// Say for each word whether the machine accepts it, or what it prints
    Run {
        file: PathBuf,
        /// '' is the empty word; put -- before words that begin with a dash
        #[arg(value_name = "WORD", allow_negative_numbers = true)]
        words: Vec<String>,
        /// A file with a word on each line; an empty line is the empty word
        #[arg(long = "words", value_name = "LIST")]
        list: Option<PathBuf>,
        /// Print the configurations of each run under its verdict
        #[arg(long)]
        trace: bool,
        /// After a Turing machine's verdict, print what each tape holds at the end, with tabs between
        #[arg(long)]
        tape: bool,
    },
    /// Print the result of an operation
    #[command(after_help = operations())]
    Apply {
        #[command(flatten)]
        task: Task,
        #[command(flatten)]
        target: Target,
    },
    /// Print an operation as a worked solution
    #[command(after_help = operations())]
    Explain {
        #[command(flatten)]
        task: Task,
        /// The format to print
        #[arg(long, value_name = "FORMAT", default_value = "markdown", ignore_case = true)]
        to: SolutionFormat,
        /// Print the problem alone, with empty tables and room to work
        #[arg(long)]
        worksheet: bool,
    },
    /// Say whether two machines accept the same words, or print the same; exit 1, with a shortest word, if not
    Equiv {
        a: PathBuf,
        b: PathBuf,
        /// For PDAs, and grammars that are not linear: the length of the longest word to compare [default: 20]
        #[arg(long, value_name = "N")]
        max_length: Option<usize>,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Print a parse tree of a word; exit 1 if the grammar does not derive it
    Tree {
        file: PathBuf,
        /// '' is the empty word
        #[arg(allow_hyphen_values = true)]
        word: String,
        /// The format to print
        #[arg(long, value_name = "FORMAT", default_value = "text", ignore_case = true)]
        to: TreeFormat,
    },
    /// Print a machine in another format
    Convert {
        file: PathBuf,
        #[command(flatten)]
        target: Target,
        /// For an exercise or a sheet as text or JSON: write the answers out
        #[arg(long)]
        show_answers: bool,
    },
    /// Mark submissions against a key, as CSV with the columns file,verdict,word,detail
    Grade {
        /// An exercise, a sheet, or any machine, expression or grammar
        key: PathBuf,
        /// Files, folders and links
        #[arg(value_name = "SUBMISSION", required = true)]
        submissions: Vec<PathBuf>,
        /// Mark only this exercise of a sheet, counted from 1
        #[arg(long, value_name = "N")]
        exercise: Option<usize>,
    },
    /// Print a random machine that makes a good problem
    Practice {
        /// The operation that solves it
        #[arg(value_parser = PossibleValuesParser::new(DRILLS.iter().map(|drill| drill.operation)))]
        op: String,
        /// The number of states
        #[arg(long, value_name = "N")]
        states: Option<usize>,
        /// The same seed gives the same machine
        #[arg(long, value_name = "N")]
        seed: Option<u32>,
        #[command(flatten)]
        target: Target,
    },
}

impl Common {
    pub fn read_options(&self) -> ReadOptions {
        ReadOptions { literal_labels: self.literal_labels }
    }
}

/// An operation and what it works on.
#[derive(Debug, Args)]
pub struct Task {
    /// The name of the operation
    pub op: String,
    pub file: PathBuf,
    /// The second machine of an operation on two
    pub file2: Option<PathBuf>,
    /// The word to work on
    #[arg(long, value_name = "W", allow_hyphen_values = true)]
    pub word: Option<String>,
    #[command(flatten)]
    pub settings: Settings,
}

/// How a machine is printed.
#[derive(Debug, Args)]
pub struct Target {
    /// The format to print
    #[arg(long, value_name = "FORMAT", default_value = "text", ignore_case = true, value_parser = formats())]
    pub to: String,
    /// For a link, or the one in TikZ: the address of the page that it should open
    #[arg(long, value_name = "URL")]
    pub base: Option<String>,
    /// For html: deltahat.standalone.js, in place of the one built in
    #[arg(long, value_name = "FILE")]
    pub page: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum SolutionFormat {
    Markdown,
    Html,
    Latex,
    Json,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum TreeFormat {
    Text,
    Svg,
    Tikz,
}

fn formats() -> PossibleValuesParser {
    EXPORTERS.iter().map(|exporter| exporter.name).chain(["html"]).into()
}

fn operations() -> String {
    let lines = Operation::all().map(|operation| format!("\n  {:22}{}", operation.name, operation.summary));
    format!("Operations:{}", lines.collect::<String>())
}
