//! The command line, run as a process.

mod basics;
mod grade;
mod grammars;
mod limits;
mod machines;
mod web_page;

use std::io::Write;
use std::process::{Command, Stdio};

struct Outcome {
    code: i32,
    out: String,
    err: String,
}

/// Runs `deltahat` in the folder of the cases.
fn deltahat(arguments: &[&str], input: &str) -> Outcome {
    let mut child = Command::new(env!("CARGO_BIN_EXE_deltahat"))
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/cases"))
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A command that fails early does not read its input.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Outcome { code: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
}

/// What a command that must succeed prints.
fn printed(arguments: &[&str], input: &str) -> String {
    let outcome = deltahat(arguments, input);
    assert_eq!(outcome.code, 0, "{arguments:?}: {}", outcome.err);
    outcome.out
}

fn json(arguments: &[&str], input: &str) -> serde_json::Value {
    serde_json::from_str(&printed(arguments, input)).unwrap()
}
