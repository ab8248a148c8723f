// Reduces big integers, one a thread.
//
// `limbs` has a row of signs and then a row for each limb, the highest first, so that the threads
// of a warp read neighbouring words.
KERNEL reduce(const Task* tasks, const u32* limbs, u32* residues) {
  LOAD_TASK(Task, tasks);
  const Field field = task.field;
  const u32 count = (task.m + task.n + 2) * task.width, i = thread_in_row();
  if (i < count) {
    const u32* column = limbs + task.limbs_at + i;
    u32 sum = 0;
    for (u32 k = 1; k <= task.limb_count; ++k) {
      sum = field.add(field.from_word(sum), field.from_word(column[k * count]));
    }
    residues[task.residues_at + i] = column[0] != 0 ? field.sub(0, sum) : sum;
  }
}
