//! The executor for tests: a child process that runs the kernels' source, under AddressSanitizer.

use crate::Error;
use crate::plan::{Buffer, Executor, KERNELS, Plan, SOURCE};
use std::io::{Read, Write};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::{Arc, LazyLock, Mutex};

static PROGRAM: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = std::env::current_exe().unwrap().with_extension("host");
    std::fs::create_dir_all(&folder).unwrap();
    // Test processes may run side by side, so each builds on its own.
    let own = folder.join(std::process::id().to_string());
    std::fs::create_dir_all(&own).unwrap();
    std::fs::write(own.join("kernels.cu"), SOURCE).unwrap();
    std::fs::write(own.join("host.cpp"), include_str!("host.cpp")).unwrap();
    let flags = "-std=c++20 -O2 -g -Wall -Wextra -Werror -fno-strict-aliasing -fsanitize=address,undefined \
                 -fno-sanitize-recover=all host.cpp -o host";
    let status = Command::new("c++").args(flags.split_whitespace()).current_dir(&own).status();
    assert!(status.expect("a C++ compiler is installed").success());
    std::fs::rename(own.join("host"), folder.join("host")).unwrap();
    std::fs::remove_dir_all(own).unwrap();
    folder.join("host")
});

#[derive(Debug)]
pub(super) struct Host {
    child: Mutex<Child>,
    memory: usize,
    /// The first kernel and the number of tasks of each plan so far.
    pub(super) log: Arc<Mutex<Vec<(&'static str, u32)>>>,
}

impl Host {
    /// `order` is 0 for ascending threads and blocks, 1 for descending, and else a seed.
    pub(super) fn new(order: u32, memory: usize) -> Self {
        let mut command = Command::new(&*PROGRAM);
        command.arg(order.to_string()).stdin(Stdio::piped()).stdout(Stdio::piped());
        Self { child: Mutex::new(command.spawn().unwrap()), memory, log: Arc::default() }
    }
}

impl Executor for Host {
    fn memory(&self) -> Result<usize, Error> {
        Ok(self.memory)
    }

    fn run(&self, plan: &Plan) -> Result<Vec<u32>, Error> {
        let (mut words, mut lengths) =
            (vec![plan.buffers.len() as u32, plan.launches.len() as u32], Vec::new());
        for (_, buffer) in &plan.buffers {
            let (content, length) = match buffer {
                Buffer::Upload(content) => (&content[..], content.len()),
                Buffer::Scratch(length) => (&[][..], *length),
            };
            words.extend([u32::from(!content.is_empty()), length as u32].iter().chain(content));
            lengths.push(length);
        }
        assert!(!lengths.contains(&0) && 4 * lengths.iter().sum::<usize>() <= self.memory);
        for launch in &plan.launches {
            words.push(KERNELS.iter().position(|&name| name == launch.kernel).unwrap() as u32);
            words.extend(
                launch
                    .grid
                    .into_iter()
                    .chain(launch.arguments.map(|name| plan.position(name) as u32)),
            );
        }
        self.log.lock().unwrap().push((plan.launches[0].kernel, plan.launches[0].grid[1]));

        let mut child = self.child.lock().unwrap();
        let (request, mut answer): (Vec<_>, _) = (
            words.into_iter().flat_map(u32::to_ne_bytes).collect(),
            vec![0; 4 * lengths[lengths.len() - 1]],
        );
        (child.stdin.as_mut().unwrap().write_all(&request))
            .and_then(|()| child.stdout.as_mut().unwrap().read_exact(&mut answer))
            .map_err(|error| Error::Device(error.to_string()))?;
        Ok(answer.as_chunks().0.iter().map(|&bytes| u32::from_ne_bytes(bytes)).collect())
    }
}

impl Drop for Host {
    fn drop(&mut self) {
        // Waiting closes its input, which ends it. The sanitizers then look for leaks.
        let status = self.child.get_mut().unwrap().wait().unwrap();
        assert!(status.success() || std::thread::panicking());
    }
}
