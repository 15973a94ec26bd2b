//! Building the site in `dist/`.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::{fmt, fs};

use anyhow::{Context, Result, ensure};
use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::write::GzEncoder;
use flate2::{Compression, Crc};
use wasm_bindgen_cli_support::Bindgen;

use crate::files;
use crate::process::say;
use crate::setup::wasm::Wasm;

/// Where the site is left.
pub const DIST: &str = "dist";
/// Files that are published as they are.
const STATIC: &str = "web/static";
/// What `index.html` loads; the build adds the version, so that a cached script never meets a newer module.
const SCRIPT_SOURCE: &str = r#"src="deltahat.js""#;

/// Whether to build for publishing or for speed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Dev,
    Release,
}

impl fmt::Display for Mode {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::Dev => "dev",
            Self::Release => "release",
        })
    }
}

/// The site's files, by their path inside it.
type Site = BTreeMap<PathBuf, Vec<u8>>;

/// Builds the site, leaving nothing else in [`DIST`].
pub fn build(mode: Mode) -> Result<()> {
    let compiler = Wasm::set_up()?;
    say(format!("building the site ({mode})"));
    let (glue, wasm) = bind(&compiler.build(&format!("wasm-{mode}"))?, mode)?;
    let code = glue + &files::read_text("web/js/loader.js")?;

    let mut site = Site::new();
    for file in files::under(STATIC)? {
        site.insert(file.strip_prefix(STATIC)?.to_owned(), files::read(&file)?);
    }
    let script = bundle(&format!(r#"{{ path: "deltahat.wasm?v={}" }}"#, version(&wasm)), &code);
    site.insert("index.html".into(), index(&script)?.into());
    site.insert("deltahat.js".into(), script);
    if mode == Mode::Release {
        let packed = BASE64_STANDARD.encode(gzip(&wasm)?);
        site.insert("deltahat.standalone.js".into(), bundle(&format!(r#"{{ packed: "{packed}" }}"#), &code));
    }
    site.insert("deltahat.wasm".into(), wasm);

    save(&site, Path::new(DIST))?;
    if mode == Mode::Release {
        report_sizes(&site)?;
    }
    Ok(())
}

/// Runs wasm-bindgen, giving the JavaScript glue and the module that goes with it.
fn bind(module: &Path, mode: Mode) -> Result<(String, Vec<u8>)> {
    let mut output = Bindgen::new()
        .input_path(module)
        .no_modules(true)?
        .omit_default_module_path(true)
        .remove_name_section(mode == Mode::Release)
        .remove_producers_section(true)
        .generate_output()
        .context("wasm-bindgen failed")?;
    // The glue works out its own address and never uses it, and that throws in a page without one, such as
    // a frame with `srcdoc`.
    let glue = output.js().replace("new URL(document.currentScript.src, location.href).toString()", "''");
    Ok((glue, output.wasm_mut().emit_wasm()))
}

/// One classic script that leaks no name. `wasm` is the value of `WASM` in `web/js/bundle.d.ts`.
fn bundle(wasm: &str, code: &str) -> Vec<u8> {
    format!(
        "/*! Deltahat, MIT OR Apache-2.0 */\n(() => {{\n\"use strict\";\nconst WASM = {wasm};\n{code}}})();\n"
    )
    .into()
}

fn index(script: &[u8]) -> Result<String> {
    let html = files::read_text("index.html")?;
    ensure!(html.contains(SCRIPT_SOURCE), "index.html has no script with {SCRIPT_SOURCE}");
    Ok(html.replace(SCRIPT_SOURCE, &format!(r#"src="deltahat.js?v={}""#, version(script))))
}

/// A short name for some content, the same on every platform.
fn version(content: &[u8]) -> String {
    let mut checksum = Crc::new();
    checksum.update(content);
    format!("{:08x}", checksum.sum())
}

fn gzip(content: &[u8]) -> Result<Vec<u8>> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::best());
    encoder.write_all(content)?;
    Ok(encoder.finish()?)
}

/// Updates `folder` in place, so that a running server never finds it empty.
fn save(site: &Site, folder: &Path) -> Result<()> {
    for file in files::under(folder)? {
        if !site.contains_key(file.strip_prefix(folder)?) {
            fs::remove_file(&file).with_context(|| format!("cannot remove {}", file.display()))?;
        }
    }
    site.iter().try_for_each(|(name, content)| files::write(folder.join(name), content))
}

fn report_sizes(site: &Site) -> Result<()> {
    for (name, content) in site {
        let [raw, gzipped] = [content.len(), gzip(content)?.len()].map(|bytes| bytes as f64 / 1000.0);
        println!("{:<30} {raw:>8.1} KB {gzipped:>8.1} KB gzipped", Path::new(DIST).join(name).display());
    }
    Ok(())
}
