//! Who holds the address of which function or constant, from the relocations that the linker left.

use std::collections::BTreeMap;
use std::ops::Range;

use anyhow::{Context, Result, ensure};
use wasmparser::{
    DataKind, ImportSectionReader, KnownCustom, Linking, Name, Operator, Parser, Payload, RelocationEntry,
    RelocationType, SymbolInfo, TypeRef,
};

/// Something that has an address, or holds one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Item<'a> {
    /// A function, by its name, which wasm-bindgen keeps while it changes the indices.
    Function(&'a str),
    /// An index into [`Addresses::constants`].
    Constant(usize),
    /// Writable data, which all stays in the core.
    Variable,
}

pub struct Addresses<'a> {
    /// Where each read-only symbol lies in memory. Some overlap.
    pub constants: Vec<Range<usize>>,
    /// Each holder, and what it holds the address of.
    pub held: Vec<(Item<'a>, Item<'a>)>,
}

/// A data segment: where its bytes are in the file, and where in memory.
struct Segment {
    in_file: Range<usize>,
    address: usize,
}

#[derive(Default)]
struct Linked<'a> {
    imported: usize,
    bodies: Vec<Range<usize>>,
    segments: Vec<Segment>,
    segment_names: Vec<&'a str>,
    names: BTreeMap<usize, &'a str>,
    symbols: Vec<SymbolInfo<'a>>,
    /// Each with its place in the file.
    relocations: Vec<(usize, RelocationEntry)>,
}

/// How many of the imports are functions. They take the first indices, before those with a body.
pub fn count_functions(imports: ImportSectionReader<'_>) -> Result<usize> {
    imports.into_imports().map(|import| Ok(usize::from(matches!(import?.ty, TypeRef::Func(_))))).sum()
}

fn read(wasm: &[u8]) -> Result<Linked<'_>> {
    let (mut linked, mut section_starts) = (Linked::default(), Vec::new());
    for payload in Parser::new(0).parse_all(wasm) {
        let payload = payload?;
        section_starts.extend(payload.as_section().map(|(_, range)| range.start));
        match payload {
            Payload::ImportSection(imports) => linked.imported = count_functions(imports)?,
            Payload::CodeSectionEntry(body) => linked.bodies.push(body.range()),
            Payload::DataSection(segments) => {
                for segment in segments {
                    let segment = segment?;
                    let DataKind::Active { offset_expr, .. } = segment.kind else {
                        anyhow::bail!("a segment is passive")
                    };
                    let Operator::I32Const { value } = offset_expr.get_operators_reader().read()? else {
                        anyhow::bail!("a segment has no fixed address")
                    };
                    let in_file = segment.range.end - segment.data.len()..segment.range.end;
                    linked.segments.push(Segment { in_file, address: value as usize });
                }
            }
            Payload::CustomSection(section) => match section.as_known() {
                KnownCustom::Name(names) => {
                    for names in names {
                        let Name::Function(names) = names? else { continue };
                        for naming in names {
                            let naming = naming?;
                            linked.names.insert(naming.index as usize, naming.name);
                        }
                    }
                }
                KnownCustom::Linking(linking) => {
                    for subsection in linking {
                        match subsection? {
                            Linking::SymbolTable(table) => {
                                linked.symbols = table.into_iter().collect::<Result<_, _>>()?
                            }
                            Linking::SegmentInfo(table) => {
                                linked.segment_names =
                                    table.into_iter().map(|info| Ok(info?.name)).collect::<Result<_>>()?;
                            }
                            _ => {}
                        }
                    }
                }
                KnownCustom::Reloc(relocations) => {
                    let start = section_starts[relocations.section_index() as usize];
                    for entry in relocations.entries() {
                        let entry = entry?;
                        linked.relocations.push((start + entry.offset as usize, entry));
                    }
                }
                _ => {}
            },
            _ => {}
        }
    }
    Ok(linked)
}

impl<'a> Addresses<'a> {
    /// Reads the linker's own output, made with `--emit-relocs`.
    pub fn of(wasm: &'a [u8]) -> Result<Self> {
        let linked = read(wasm)?;
        ensure!(!linked.relocations.is_empty(), "the module was linked without its relocations");
        let function = |index: usize| {
            linked.names.get(&index).map(|name| Item::Function(name)).context("a function has no name")
        };
        let mut constants = Vec::new();
        let mut item = |symbol: &SymbolInfo| match *symbol {
            SymbolInfo::Func { index, .. } => function(index as usize),
            SymbolInfo::Data { symbol: Some(data), .. }
                if linked.segment_names.get(data.index as usize) == Some(&".rodata") =>
            {
                let start = linked.segments[data.index as usize].address + data.offset as usize;
                constants.push(start..start + data.size as usize);
                Ok(Item::Constant(constants.len() - 1))
            }
            _ => Ok(Item::Variable),
        };
        let items = linked.symbols.iter().map(&mut item).collect::<Result<Vec<_>>>()?;
        let mut owners = BTreeMap::<usize, Vec<usize>>::new();
        for (index, range) in constants.iter().enumerate() {
            range.clone().for_each(|address| owners.entry(address).or_default().push(index));
        }

        let mut held = Vec::new();
        for (place, entry) in &linked.relocations {
            use RelocationType::{
                MemoryAddrI32, MemoryAddrLeb, MemoryAddrSleb, TableIndexI32, TableIndexSleb,
            };
            if !matches!(
                entry.ty,
                MemoryAddrI32 | MemoryAddrLeb | MemoryAddrSleb | TableIndexI32 | TableIndexSleb
            ) {
                continue;
            }
            let target = items[entry.index as usize];
            let body = linked.bodies.partition_point(|body| body.end <= *place);
            if linked.bodies.get(body).is_some_and(|body| body.contains(place)) {
                held.push((function(linked.imported + body)?, target));
            } else if let Some(segment) =
                linked.segments.iter().find(|segment| segment.in_file.contains(place))
            {
                match owners.get(&(segment.address + place - segment.in_file.start)) {
                    Some(owners) => held.extend(owners.iter().map(|&owner| (Item::Constant(owner), target))),
                    None => held.push((Item::Variable, target)),
                }
            }
        }
        Ok(Self { constants, held })
    }
}
