//! Prints the kernels as PTX: `cargo run --release --example ptx -- 80`.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let capability = std::env::args().nth(1).ok_or("give a compute capability, such as 80")?;
    print!("{}", zeroset_cuda::ptx(capability.parse()?)?);
    Ok(())
}
