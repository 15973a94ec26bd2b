//! The time and memory of a whole process.

use std::fs::File;
use std::io::Read;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

use super::FOLDER;

/// What one run of a program took.
#[derive(Clone, Copy)]
pub struct Cost {
    pub wall: f64,
    /// User and system time together.
    pub cpu: f64,
    pub peak_bytes: u64,
}

impl Cost {
    /// Three cells of a Markdown table.
    pub fn cells(self) -> String {
        format!("{:.3} s | {:.3} s | {} MB", self.wall, self.cpu, self.peak_bytes / 1_000_000)
    }

    /// The run of median wall time.
    pub fn median(mut runs: Vec<Self>) -> Self {
        runs.sort_by(|a, b| a.wall.total_cmp(&b.wall));
        runs[runs.len() / 2]
    }
}

/// Runs `command`, which must exit with `code`. Returns its cost and the start of all that it printed.
pub fn measure(command: &mut Command, code: i32) -> Result<(Cost, String)> {
    let log = format!("{FOLDER}/output.txt");
    let file = File::create(&log).with_context(|| format!("cannot write {log}"))?;
    command.stdin(Stdio::null()).stdout(file.try_clone()?).stderr(file);
    let begun = Instant::now();
    let end = command.spawn().with_context(|| format!("cannot start {command:?}"))?.wait4()?;
    let (wall, used) = (begun.elapsed().as_secs_f64(), end.rusage);
    let mut printed = Vec::new();
    File::open(&log)?.take(1 << 20).read_to_end(&mut printed)?;
    let printed = String::from_utf8_lossy(&printed).into_owned();
    ensure!(end.status.code() == Some(code), "{command:?} ended with {}:\n{printed:.2000}", end.status);
    Ok((Cost { wall, cpu: (used.utime + used.stime).as_secs_f64(), peak_bytes: used.maxrss }, printed))
}
