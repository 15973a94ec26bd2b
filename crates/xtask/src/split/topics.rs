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
    Topic { name: "editor", modules: "web::canvas web::views::Views web::views::table web::views::text web::views::words web::views::run web::views::word::WordBox web::written web::shell::workspace editor::editor::Editor>::update page::menu web::operations::form web::operations::Operations page::action::Action page::page::Page>::preview page::typing::Typing>::body" },
    Topic { name: "run", modules: "lesson::run lesson::facts page::study::Trial page::page::Page>::trial web::lesson::tracks::tracks" },
    Topic { name: "triangle", modules: "lesson::minimize::filling web::lesson::triangle" },
    Topic { name: "hopcroft", modules: "engine::hopcroft lesson::minimize::apply" },
    Topic { name: "minimize", modules: "lesson::minimize lesson::board web::diagram::board" },
    Topic { name: "trees", modules: "diagram::tree web::grammar::Rules" },
    Topic { name: "saved", modules: "serde_json serde_core LocalStore>>::read" },
    Topic { name: "deflate", modules: "miniz_oxide formats::link::body::deflate" },
    Topic { name: "turn", modules: "web::lesson::turn::QuestionView web::lesson::turn::Onward page::turn::Turn>::take" },
    Topic { name: "dialogs", modules: "web::share web::shell::library web::shell::settings::Settings web::dialog page::share" },
    Topic { name: "export", modules: "formats::export formats::svg formats::tikz formats::tree formats::web_page lesson::handout page::api lesson::equivalence api_run api_apply api_convert api_equivalent" },
    Topic { name: "import", modules: "formats::jflap formats::dot formats::editors formats::table formats::json formats::xml" },
    Topic { name: "embed", modules: "web::embed page::embed" },
    Topic { name: "large", modules: "engine::subset::wide page::job::work page::job::try_work web::job job_work" },
    Topic { name: "epsilon", modules: "lesson::epsilon lesson::tidy lesson::sweep" },
    Topic { name: "decisions", modules: "lesson::decisions lesson::nerode" },
    Topic { name: "closure", modules: "lesson::closure lesson::pairs lesson::workbench web::shell::workbench" },
    Topic { name: "expressions", modules: "lesson::regex::arden lesson::regex::elimination lesson::regex::elimination_pictures lesson::regex::kleene lesson::regex::simplify lesson::regex::rewrites lesson::regex::identities lesson::regex::from_automaton" },
    Topic { name: "regex", modules: "engine::regex formats::regex lesson::regex" },
    Topic { name: "transducers", modules: "engine::transducer lesson::transducer" },
    Topic { name: "grammar-lessons", modules: "lesson::grammar" },
    Topic { name: "grammar", modules: "engine::grammar formats::grammar" },
    Topic { name: "turing", modules: "engine::turing formats::turing lesson::turing formats::text::tapes" },
    Topic { name: "pushdown", modules: "engine::pushdown formats::pushdown lesson::pushdown formats::text::pushdown" },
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
    // The standard library's code goes wherever its callers do.
    let path = name.trim_start_matches(['<', '&']);
    let is_standard = ["core::", "alloc::", "hashbrown::"].iter().any(|library| path.starts_with(library));
    TOPICS
        .iter()
        .filter(|_| !is_glance && !is_standard)
        .position(|topic| topic.modules.split_whitespace().any(mentions))
}
