//! What waits until the first diagram is shown. The core keeps finite automata, the subset
//! construction, layout, the text format, links and the player.

/// The code that travels together in one part.
pub struct Topic {
    /// The start of the part's file name.
    pub name: &'static str,
    /// Module paths, without `deltahat_`, with spaces between.
    modules: &'static str,
}

/// In the order in which they are fetched. A function belongs to the first that its name mentions.
#[rustfmt::skip]
pub const TOPICS: &[Topic] = &[
    Topic { name: "editor", modules: "web::canvas web::views::Views web::views::table web::views::text web::views::words web::views::run web::views::word::WordBox web::written web::shell::workspace editor::editor::Editor>::update editor::hints page::menu web::operations::form web::operations::Operations page::action::Action page::page::Page>::preview page::typing::Typing>::body" },
    Topic { name: "words", modules: "lesson::run::Word lesson::facts::Language" },
    Topic { name: "trial", modules: "lesson::run::frames lesson::run::witness lesson::facts page::study::Trial page::page::Page>::trial" },
    Topic { name: "run", modules: "lesson::run web::lesson::tracks::tracks" },
    Topic { name: "triangle", modules: "lesson::minimize::filling web::lesson::triangle" },
    Topic { name: "hopcroft", modules: "engine::hopcroft lesson::minimize::apply" },
    Topic { name: "minimize", modules: "lesson::minimize lesson::board web::diagram::board" },
    Topic { name: "trees", modules: "diagram::tree" },
    Topic { name: "saved", modules: "serde_json serde_core LocalStore>>::read Position>::coordinate" },
    Topic { name: "floats", modules: "core::fmt::float core::num::flt2dec" },
    Topic { name: "inflate", modules: "miniz_oxide::inflate" },
    Topic { name: "deflate", modules: "miniz_oxide formats::link::body::deflate" },
    Topic { name: "turn", modules: "web::lesson::turn::QuestionView web::lesson::turn::Onward page::turn::Turn>::take" },
    Topic { name: "dialogs", modules: "web::share web::shell::library web::shell::settings::Settings web::dialog page::share" },
    Topic { name: "export", modules: "formats::export formats::svg formats::tikz formats::tree formats::web_page lesson::handout page::api lesson::equivalence::equivalence api_run api_apply api_convert api_equivalent" },
    Topic { name: "import", modules: "formats::jflap formats::dot formats::editors formats::table formats::json formats::xml web::browser::files::open_first" },
    Topic { name: "embed", modules: "web::embed page::embed" },
    Topic { name: "large", modules: "engine::subset::wide page::job::work page::job::try_work web::job job_work" },
    Topic { name: "epsilon", modules: "lesson::epsilon lesson::tidy lesson::sweep" },
    Topic { name: "nerode", modules: "lesson::nerode" },
    Topic { name: "decisions", modules: "lesson::decisions" },
    Topic { name: "strings", modules: "lesson::workbench web::shell::workbench" },
    Topic { name: "pairs", modules: "lesson::pairs" },
    Topic { name: "homomorphism", modules: "lesson::closure::homomorphism lesson::closure::map" },
    Topic { name: "building", modules: "lesson::closure::building lesson::closure::joining lesson::closure::complement lesson::closure::reverse" },
    Topic { name: "closure", modules: "lesson::closure" },
    Topic { name: "arden", modules: "lesson::regex::arden engine::regex::arden" },
    Topic { name: "kleene", modules: "lesson::regex::kleene engine::regex::kleene" },
    Topic { name: "elimination", modules: "lesson::regex::elimination lesson::regex::elimination_pictures" },
    Topic { name: "rewriting", modules: "lesson::regex::simplify lesson::regex::rewrites lesson::regex::identities" },
    Topic { name: "on-expressions", modules: "lesson::regex::closure" },
    Topic { name: "thompson", modules: "lesson::regex::thompson lesson::regex::thompson_layout lesson::regex::direct" },
    Topic { name: "identities", modules: "engine::regex::simplify engine::regex::rules engine::regex::inclusion engine::regex::generalized engine::regex::elimination lesson::regex::from_automaton" },
    Topic { name: "regex", modules: "engine::regex formats::regex lesson::regex" },
    Topic { name: "moore-mealy", modules: "lesson::transducer::to_moore lesson::transducer::to_mealy" },
    Topic { name: "transducers", modules: "engine::transducer lesson::transducer" },
    Topic { name: "normal-form", modules: "lesson::grammar::cnf lesson::grammar::cnf_words engine::grammar::cnf" },
    Topic { name: "cyk", modules: "lesson::grammar::cyk" },
    Topic { name: "linear", modules: "lesson::grammar::from_automaton lesson::grammar::to_automaton" },
    Topic { name: "searches", modules: "lesson::grammar::compare lesson::grammar::ambiguity" },
    Topic { name: "parsing", modules: "engine::grammar::earley engine::grammar::search engine::grammar::listing Grammar>::derives Grammar>::words Membership>::example" },
    Topic { name: "derive", modules: "lesson::grammar::derive lesson::grammar::by_hand lesson::grammar::rejection lesson::grammar::membership lesson::grammar::derivation" },
    Topic { name: "grammar-results", modules: "lesson::grammar::result_document Document>::of_grammar formats::grammar::with_writable_names Grammar>::tidied" },
    Topic { name: "grammar", modules: "engine::grammar formats::grammar lesson::grammar web::grammar::Rules" },
    Topic { name: "turing", modules: "engine::turing formats::turing lesson::turing formats::text::tapes" },
    Topic { name: "triples", modules: "lesson::pushdown::to_grammar lesson::pushdown::triple_rules engine::pushdown::triples Machine>::triples" },
    Topic { name: "acceptance", modules: "lesson::pushdown::acceptance" },
    Topic { name: "to-pda", modules: "lesson::pushdown::from_grammar" },
    Topic { name: "pushdown", modules: "engine::pushdown formats::pushdown lesson::pushdown formats::text::pushdown Document>::split_stack_strings" },
    Topic { name: "pump", modules: "engine::pumping::runs lesson::pumping::lesson lesson::pumping::looping lesson::pumping::braces web::pumping::band web::pumping::braces" },
    Topic { name: "pumping", modules: "pumping hierarchy" },
    Topic { name: "exercises", modules: "exercise grade practice update_grading open_sheet" },
];

/// The index of the topic that the function of this name belongs to.
pub fn topic_of(name: &str) -> Option<usize> {
    let mentions = |module: &str| {
        name.match_indices(module).any(|(at, _)| {
            let is_word = |c: char| c.is_alphanumeric() || c == '_';
            !name[..at].trim_end_matches("deltahat_").ends_with(is_word)
                && !name[at + module.len()..].starts_with(is_word)
        })
    };
    // Every file is shown to each format, which only glances at it.
    let is_glance = name.ends_with("::detect");
    // The standard library's code goes wherever its callers do, unless a topic names its module.
    let path = name.trim_start_matches(['<', '&']);
    let is_standard = ["core::", "alloc::", "hashbrown::"].iter().any(|library| path.starts_with(library));
    let belongs = |module: &str| if is_standard { path.starts_with(module) } else { mentions(module) };
    TOPICS.iter().filter(|_| !is_glance).position(|topic| topic.modules.split_whitespace().any(belongs))
}
