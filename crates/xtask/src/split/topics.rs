//! What waits until the first diagram is shown. The core keeps finite automata, their lessons of
//! subsets and minimization, layout, the text format, links and the player.

/// The code that travels together in one part.
pub struct Topic {
    /// The start of the part's file name.
    pub name: &'static str,
    /// Module paths, without `deltahat_`, with spaces between.
    modules: &'static str,
}

/// In the order in which they are fetched. A function belongs to the first that its name mentions.
pub const TOPICS: &[Topic] = &[
    Topic {
        name: "editor",
        modules: "web::canvas web::views web::written web::shell::workspace web::operations::menu editor::editor::Editor>::update \
                  editor::drawing editor::hints editor::describe editor::message lesson::run lesson::facts",
    },
    Topic {
        name: "dialogs",
        modules: "web::share web::shell::library web::shell::settings web::dialog web::api page::api page::share qrcode \
                  qrcodegen formats::export formats::svg formats::tikz formats::tree formats::web_page lesson::solution",
    },
    Topic {
        name: "files",
        modules: "formats::jflap formats::dot formats::editors formats::table formats::json formats::xml roxmltree csv",
    },
    Topic {
        name: "regular",
        modules: "lesson::decide lesson::decisions lesson::epsilon lesson::nerode lesson::tidy lesson::sweep \
                  web::lesson::triangle",
    },
    Topic { name: "regex", modules: "engine::regex formats::regex lesson::regex" },
    Topic { name: "grammar", modules: "engine::grammar formats::grammar lesson::grammar" },
    Topic { name: "machines", modules: "engine::turing formats::turing lesson::turing web::lesson::strips" },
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
    TOPICS.iter().position(|topic| topic.modules.split_whitespace().any(mentions))
}
