//! `heaviside ilaplace` as a command of its own.

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    heaviside::cli::main(Some("ilaplace"))
}
