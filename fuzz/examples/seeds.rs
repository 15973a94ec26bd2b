//! Writes the seeds into `fuzz/corpus/`.

use std::path::Path;
use std::{fs, io};

fn main() -> io::Result<()> {
    for (number, (corpus, input)) in deltahat_fuzz::seeds()?.into_iter().enumerate() {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus").join(corpus);
        fs::create_dir_all(&folder)?;
        fs::write(folder.join(format!("seed-{number}")), input)?;
    }
    Ok(())
}
