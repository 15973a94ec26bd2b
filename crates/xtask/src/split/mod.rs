//! Cutting the WebAssembly module into a core, which shows the first diagram, and parts that follow it.
//!
//! A function whose name belongs to a [topic](topics) leaves a stub behind, which has the loader fetch its
//! part if that has not arrived yet. The constants and the helpers that only such functions
//! can reach go with them. So any cut gives a working page, and a poor one only costs time.

mod addresses;
mod plan;
mod topics;

use std::collections::BTreeSet;

use anyhow::Result;
use walrus::ir::{TableGet, Value};
use walrus::{
    ConstExpr, DataKind, ElementItems, ElementKind, FunctionBuilder, FunctionId, FunctionKind, GlobalKind,
    ImportedFunction, Module, ModuleConfig, RefType, TableId, ValType,
};

use addresses::Addresses;
pub use addresses::count_functions;
use plan::Plan;
pub use plan::plain_name;

/// What the core imports from the loader, and what a part imports from the core.
const LOADER: &str = "loader";
const CORE: &str = "core";
/// The table in which each part leaves its entries.
const SLOTS: &str = "slots";

/// The pieces of a module.
pub struct Pieces {
    pub core: Vec<u8>,
    /// Each part with the name of its topic. A stub asks for one by its index here.
    pub parts: Vec<(&'static str, Vec<u8>)>,
}

/// Reads a module that will be written without its names or the linker's notes.
pub fn parse(wasm: &[u8]) -> Result<Module> {
    let mut module =
        ModuleConfig::new().generate_name_section(false).generate_producers_section(false).parse(wasm)?;
    module.customs = Default::default();
    Ok(module)
}

/// Cuts `wasm`, which wasm-bindgen made from `linked`. Both must have the names of their functions.
pub fn split(wasm: &[u8], linked: &[u8]) -> Result<Pieces> {
    let plan = Plan::of(&parse(wasm)?, &Addresses::of(linked)?);
    let parts =
        topics::TOPICS.iter().enumerate().map(|(index, topic)| Ok((topic.name, part(wasm, &plan, index)?)));
    Ok(Pieces { core: core(wasm, &plan)?, parts: parts.collect::<Result<_>>()? })
}

fn constant(value: usize) -> ConstExpr {
    ConstExpr::Value(Value::I32(value as i32))
}

/// The table that function pointers index: each place, with its function.
fn table(module: &Module) -> Vec<(usize, FunctionId)> {
    let places = module.elements.iter().flat_map(|element| match (&element.kind, &element.items) {
        (
            ElementKind::Active { offset: ConstExpr::Value(Value::I32(first)), .. },
            ElementItems::Functions(functions),
        ) => (*first as usize..).zip(functions.iter().copied()).collect(),
        _ => Vec::new(),
    });
    places.collect()
}

/// Each byte that memory starts with, after its address.
fn bytes(module: &Module) -> Vec<(usize, u8)> {
    let bytes = module.data.iter().flat_map(|segment| match segment.kind {
        DataKind::Active { offset: ConstExpr::Value(Value::I32(first)), .. } => {
            (first as usize..).zip(segment.value.iter().copied()).collect()
        }
        _ => Vec::new(),
    });
    bytes.collect()
}

/// The addresses of the constants among `items`.
fn covered<'a>(plan: &Plan, items: impl IntoIterator<Item = &'a usize>) -> BTreeSet<usize> {
    items.into_iter().filter_map(|item| plan.constants.get(item).cloned()).flatten().collect()
}

/// Makes `module` set only these places of the table and these bytes of memory.
fn keep(
    module: &mut Module,
    has_function: impl Fn(usize) -> bool,
    has_byte: impl Fn(usize) -> bool,
) -> Result<()> {
    let places: Vec<_> =
        table(module).into_iter().filter(|(_, function)| has_function(function.index())).collect();
    let bytes: Vec<_> = bytes(module).into_iter().filter(|&(address, _)| has_byte(address)).collect();
    let Module { data, elements, .. } = module;
    data.iter().map(|item| item.id()).collect::<Vec<_>>().into_iter().for_each(|id| data.delete(id));
    let first_table = elements.iter().find_map(|element| match element.kind {
        ElementKind::Active { table, .. } => Some(table),
        _ => None,
    });
    let table = first_table.ok_or_else(|| anyhow::anyhow!("the module has no table of functions"))?;
    elements.iter().map(|item| item.id()).collect::<Vec<_>>().into_iter().for_each(|id| elements.delete(id));
    let memory = module.get_memory_id()?;
    module.memories.get_mut(memory).data_segments.clear();
    module.tables.get_mut(table).elem_segments.clear();
    for run in places.chunk_by(|a, b| a.0 + 1 == b.0) {
        let functions = ElementItems::Functions(run.iter().map(|place| place.1).collect());
        let element =
            module.elements.add(ElementKind::Active { table, offset: constant(run[0].0) }, functions);
        module.tables.get_mut(table).elem_segments.insert(element);
    }
    for run in bytes.chunk_by(|a, b| a.0 + 1 == b.0) {
        let kind = DataKind::Active { memory, offset: constant(run[0].0) };
        let segment = module.data.add(kind, run.iter().map(|byte| byte.1).collect());
        module.memories.get_mut(memory).data_segments.insert(segment);
    }
    Ok(())
}

/// The functions of `module` by the indices that a plan uses, which are the same each time that it is read.
fn functions(module: &Module) -> Vec<FunctionId> {
    module.funcs.iter().map(|function| function.id()).collect()
}

fn core(wasm: &[u8], plan: &Plan) -> Result<Vec<u8>> {
    let mut module = parse(wasm)?;
    let ids = functions(&module);
    let (own, in_parts) = (covered(plan, &plan.core), covered(plan, plan.parts.iter().flatten()));
    keep(
        &mut module,
        |function| plan.core.contains(&function),
        |at| own.contains(&at) || !in_parts.contains(&at),
    )?;
    for memory in module.memories.iter() {
        module.exports.add(&format!("m{}", memory.id().index()), memory.id());
    }
    for table in module.tables.iter() {
        module.exports.add(&format!("t{}", table.id().index()), table.id());
    }
    for global in module.globals.iter() {
        module.exports.add(&format!("g{}", global.id().index()), global.id());
    }
    for (number, &function) in plan.shared.iter().enumerate() {
        module.exports.add(&number.to_string(), ids[function]);
    }
    let slots = module.tables.add_local(false, plan.entries.len() as u64, None, RefType::FUNCREF);
    module.exports.add(SLOTS, slots);
    let fetch_type = module.types.add(&[ValType::I32], &[]);
    let (fetch, _) = module.add_import_func(LOADER, "fetch", fetch_type);
    for (slot, &(part, function)) in plan.entries.iter().enumerate() {
        stub(&mut module, ids[function], (slots, slot as i32), (fetch, part as i32));
    }
    walrus::passes::gc::run(&mut module);
    Ok(module.emit_wasm())
}

/// Makes `function` call what is in its slot, after fetching its part if the slot is empty.
fn stub(
    module: &mut Module,
    function: FunctionId,
    (table, slot): (TableId, i32),
    (fetch, part): (FunctionId, i32),
) {
    let ty = module.funcs.get(function).ty();
    let (params, results) = module.types.params_results(ty);
    let (params, results) = (params.to_vec(), results.to_vec());
    let arguments: Vec<_> = params.iter().map(|&param| module.locals.add(param)).collect();
    let mut builder = FunctionBuilder::new(&mut module.types, &params, &results);
    let mut body = builder.func_body();
    body.i32_const(slot).instr(TableGet { table }).ref_is_null();
    body.if_else(None, |absent| _ = absent.i32_const(part).call(fetch), |_| {});
    for &argument in &arguments {
        body.local_get(argument);
    }
    body.i32_const(slot).call_indirect(ty, table);
    module.funcs.get_mut(function).kind = FunctionKind::Local(builder.local_func(arguments));
}

/// The module with all its state imported from the core, and only what the part's entries need.
fn part(wasm: &[u8], plan: &Plan, part: usize) -> Result<Vec<u8>> {
    let mut module = parse(wasm)?;
    let ids = functions(&module);
    let (inside, own) = (&plan.parts[part], covered(plan, &plan.parts[part]));
    keep(&mut module, |function| inside.contains(&function), |address| own.contains(&address))?;
    let Module { imports, exports, memories, tables, globals, funcs, start, .. } = &mut module;
    *start = None;
    imports.iter().map(|item| item.id()).collect::<Vec<_>>().into_iter().for_each(|id| imports.delete(id));
    exports.iter().map(|item| item.id()).collect::<Vec<_>>().into_iter().for_each(|id| exports.delete(id));
    for memory in memories.iter_mut() {
        memory.import = Some(imports.add(CORE, &format!("m{}", memory.id().index()), memory.id()));
    }
    for table in tables.iter_mut() {
        table.import = Some(imports.add(CORE, &format!("t{}", table.id().index()), table.id()));
    }
    for id in globals.iter().map(|global| global.id()).collect::<Vec<_>>() {
        globals.get_mut(id).kind = GlobalKind::Import(imports.add(CORE, &format!("g{}", id.index()), id));
    }
    for (number, &function) in
        plan.shared.iter().enumerate().filter(|&(_, &function)| !inside.contains(&function))
    {
        let (id, ty) = (ids[function], funcs.get(ids[function]).ty());
        let import = imports.add(CORE, &number.to_string(), id);
        funcs.get_mut(id).kind = FunctionKind::Import(ImportedFunction { import, ty });
    }

    let (table, _) =
        module.add_import_table(CORE, SLOTS, false, plan.entries.len() as u64, None, RefType::FUNCREF);
    let first = plan.entries.partition_point(|&(earlier, _)| earlier < part);
    let own = plan.entries.iter().filter(|entry| entry.0 == part).map(|entry| ids[entry.1]).collect();
    module.elements.add(ElementKind::Active { table, offset: constant(first) }, ElementItems::Functions(own));
    walrus::passes::gc::run(&mut module);
    Ok(module.emit_wasm())
}
