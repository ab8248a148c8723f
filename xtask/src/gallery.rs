//! Drawing `docs/gallery.md` from the viewer's gallery.

use crate::shell::{Result, built, command, root, run};

pub(crate) fn draw() -> Result<()> {
    crate::build()?;
    let mut page = "# Gallery\n\nEach picture is `zeroset plot` of the text below it, and `zeroset view` offers the same \
                    inputs.\n`cargo xtask gallery` draws them again.\n"
        .to_owned();
    std::fs::create_dir_all(root().join("docs/gallery"))?;
    for entry in
        std::fs::read_to_string(root().join("crates/cli/src/view/gallery.txt"))?.split("\n\n")
    {
        let (comment, text) = entry.trim().split_once('\n').ok_or("an entry has no curves")?;
        let (name, about) =
            comment.trim_start_matches("# ").split_once(": ").ok_or("an entry has no name")?;
        let file = format!("gallery/{}.svg", name.to_lowercase().replace(' ', "-"));
        run(command(built("zeroset")).args(["plot", "-e", text, "-o", &format!("docs/{file}")]))?;
        let about = about[..1].to_uppercase() + &about[1..];
        page += &format!("\n## {name}\n\n{about}\n\n![{name}]({file})\n\n```text\n{text}\n```\n");
    }
    let graph =
        ["plot", "fixtures/topology/ellipse-offset.txt", "--graph", "-o", "docs/gallery/graph.svg"];
    run(command(built("zeroset")).args(graph))?;
    page += "\n## An isotopic graph\n\nThe offset of an ellipse, with `--graph`.\n\n![A graph](gallery/graph.svg)\n";
    Ok(std::fs::write(root().join("docs/gallery.md"), page)?)
}
