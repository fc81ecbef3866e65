//! Compiles the LALRPOP grammar for LaTeX.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=grammar/latex.lalrpop");
    lalrpop::Configuration::new().set_in_dir("grammar").process()
}
