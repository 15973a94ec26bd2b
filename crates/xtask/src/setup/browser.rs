//! The browser that the tests drive, and the fonts it measures text with.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use super::apt::{self, Apt};
use super::cache;
use super::node::Node;
use crate::files;
use crate::process::{Run, say, which};

const NAMES: [&str; 5] = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"];
const MAC_PLACES: [&str; 2] = [
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
];
const WINDOWS_FOLDERS: [&str; 3] = ["ProgramFiles", "ProgramFiles(x86)", "LocalAppData"];
const WINDOWS_PLACES: [&str; 2] =
    [r"Google\Chrome\Application\chrome.exe", r"Microsoft\Edge\Application\msedge.exe"];

/// Chromium or one of its relatives.
pub struct Browser {
    program: PathBuf,
    font_config: Option<PathBuf>,
}

impl Browser {
    /// Finds a browser, or else gets one from apt or Playwright.
    pub fn set_up(node: &Node) -> Result<Self> {
        let program = match env::var_os("CHROMIUM").filter(|name| !name.is_empty()) {
            Some(name) => chosen(Path::new(&name))?,
            None => find().map_or_else(|| fetch(node), Ok).context(
                "the browser tests need Chromium or Chrome; install one, or set CHROMIUM to its program",
            )?,
        };
        let font_config = times_fonts().context(
            "the browser tests need Times New Roman or Liberation Serif; install one of these fonts",
        )?;
        Ok(Self { program, font_config })
    }

    /// Sets the variables by which `tests/support` finds this browser.
    pub fn offer_to(&self, command: &mut Command) {
        command.env("CHROMIUM", &self.program);
        if let Some(config) = &self.font_config {
            command.env("FONTCONFIG_FILE", config);
        }
    }
}

fn chosen(name: &Path) -> Result<PathBuf> {
    let program = if name.is_file() { Some(name.to_owned()) } else { which(&name.to_string_lossy()) };
    program.with_context(|| format!("CHROMIUM is set to {}, which is not a program", name.display()))
}

fn find() -> Option<PathBuf> {
    let windows = WINDOWS_FOLDERS.into_iter().filter_map(env::var_os);
    let windows = windows.flat_map(|folder| WINDOWS_PLACES.map(|place| Path::new(&folder).join(place)));
    let mut places = MAC_PLACES.into_iter().map(PathBuf::from).chain(windows);
    NAMES.into_iter().find_map(which).or_else(|| places.find(|place| place.is_file()))
}

fn fetch(node: &Node) -> Result<PathBuf> {
    let locate = "require('playwright-core').chromium.executablePath()";
    let download = PathBuf::from(node.command().args(["--print", locate]).read()?.trim());
    if download.is_file() {
        return Ok(download);
    }
    if apt::can_install() {
        say("installing Chromium with apt (once)");
        match apt::install("chromium") {
            Ok(()) => return find().context("apt's chromium package put no browser on PATH"),
            Err(error) => say(error.to_string()),
        }
    }
    say("downloading Chromium with Playwright (once)");
    node.command()
        .args(["node_modules/playwright-core/cli.js", "install", "--no-shell", "chromium"])
        .run()?;
    Ok(download)
}

/// Diagrams are laid out for the letter widths of Times, which macOS and Windows always have. A Linux that
/// lacks them gets Liberation in the cache, and this returns a Fontconfig file that adds it.
fn times_fonts() -> Result<Option<PathBuf>> {
    let installed =
        |family: &str| Command::new("fc-list").arg(family).read().is_ok_and(|list| !list.is_empty());
    if !cfg!(target_os = "linux")
        || ["Liberation Serif", "Times New Roman", "Tinos"].into_iter().any(installed)
    {
        return Ok(None);
    }
    let entry = cache::get("fonts-1", |prefix| {
        say(format!("downloading the Liberation fonts into {} (once)", prefix.display()));
        Apt::new(prefix)?.unpack(&["fonts-liberation"])?;
        let config = r#"<fontconfig>
  <include ignore_missing="yes">/etc/fonts/fonts.conf</include>
  <dir prefix="relative">usr/share/fonts</dir>
</fontconfig>"#;
        files::write(prefix.join("fonts.conf"), config)
    })?;
    Ok(Some(entry.join("fonts.conf")))
}
