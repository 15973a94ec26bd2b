//! What each crate costs the download.

use std::collections::BTreeMap;

use anyhow::Result;
use flate2::Compression;
use pico_args::Arguments;
use walrus::{FunctionBuilder, FunctionKind};

use crate::setup::wasm::{RELEASE, Wasm};
use crate::{site, split};

/// Crates with fewer instructions are summed up in one row.
const FEW: u64 = 4000;

/// Generic code counts for the crate of ours that it was made for, and otherwise for its own.
fn owner(name: &str) -> String {
    let name = split::plain_name(name);
    let from = name.find("deltahat_").unwrap_or(0);
    let path = name[from..].split("::").next().unwrap_or_default();
    path.trim_start_matches(['<', '&']).to_owned()
}

/// Prints how much smaller the gzipped module is with each crate's functions emptied.
pub fn run(arguments: Arguments) -> Result<()> {
    crate::finish(arguments)?;
    let (_, wasm) = site::bind(&Wasm::set_up()?.build(RELEASE)?, site::Mode::Release)?;
    let size_without = |is_dropped: &dyn Fn(&str) -> bool| -> Result<usize> {
        let mut module = split::parse(&wasm)?;
        for function in module.funcs.iter_mut() {
            let is_dropped = function.name.as_deref().is_some_and(|name| is_dropped(&owner(name)));
            if let (FunctionKind::Local(local), true) = (&mut function.kind, is_dropped) {
                let (params, results) = module.types.params_results(local.ty());
                let (params, results) = (params.to_vec(), results.to_vec());
                let mut empty = FunctionBuilder::new(&mut module.types, &params, &results);
                empty.func_body().unreachable();
                *local = empty.local_func(local.args.clone());
            }
        }
        Ok(site::gzip(&module.emit_wasm(), Compression::best())?.len() / 1000)
    };
    let mut instructions = BTreeMap::<String, u64>::new();
    for function in split::parse(&wasm)?.funcs.iter() {
        if let (FunctionKind::Local(local), Some(name)) = (&function.kind, &function.name) {
            *instructions.entry(owner(name)).or_default() += local.size();
        }
    }
    let whole = size_without(&|_| false)?;
    println!("| Code of | KB gzipped |\n|---|--:|");
    for (name, _) in instructions.iter().filter(|(_, count)| **count >= FEW) {
        println!("| {name} | {} |", whole - size_without(&|owner| owner == name)?);
    }
    let is_small = |owner: &str| instructions.get(owner).is_some_and(|&count| count < FEW);
    println!("| Smaller crates | {} |", whole - size_without(&is_small)?);
    println!(
        "| Text, styles and other data | {} |\n| The whole module | {whole} |",
        size_without(&|_| true)?
    );
    Ok(())
}
