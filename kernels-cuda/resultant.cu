// Univariate resultants by Euclid's algorithm without divisions, one point a thread.
//
// The degrees are formal: where a leading coefficient vanishes at a point or modulo the prime, the
// result is still the value of the Sylvester determinant. So no point and no prime is unlucky.
KERNEL resultant(const Task* tasks, u32* values, u32* results) {
  LOAD_TASK(Task, tasks);
  const Field field = task.field;
  const u32 point = thread_in_row(), stride = task.points;
  if (point < stride) {
    u32 m = task.m, n = task.n;
    u32* a = values + task.values_at + point;
    u32* b = a + (m + 1) * stride;
    u32 is_negative = 0;
    if (m < n) {
      exchange(a, b);
      exchange(m, n);
      is_negative = m & n & 1;
    }
    // Cancelling one term of a, after multiplying a by the leading coefficient l of b, multiplies
    // the resultant by l^(n-1). So l stays pending, and joins the denominator each time n falls.
    u32 numerator = field.from_word(1), denominator = numerator, pending = numerator;
    while (n > 0) {
      const u32 lead = b[n * stride];
      if (lead == 0) {
        numerator = field.mul(numerator, a[m * stride]);
      } else {
        is_negative ^= m & n & 1;
        for (; m >= n; --m) {
          const u32 top = a[m * stride], shift = m - n;
          for (u32 i = 0; i < m; ++i) {
            const u32 cancelled = i >= shift ? field.mul(top, b[(i - shift) * stride]) : 0;
            a[i * stride] = field.sub(field.mul(lead, a[i * stride]), cancelled);
          }
          pending = field.mul(pending, lead);
        }
        exchange(a, b);
        m = n;
      }
      if (--n > 0) denominator = field.mul(denominator, pending);
    }
    for (u32 i = 0; i < m; ++i) numerator = field.mul(numerator, b[0]);
    const u32 value = field.mul(numerator, field.inverse(denominator));
    results[task.results_at + point] = is_negative != 0 ? field.sub(0, value) : value;
  }
}
