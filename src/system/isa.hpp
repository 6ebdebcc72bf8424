// Compiles a plain loop once for each instruction set, so that one is chosen at run time.
#pragma once

namespace magishow {

enum class Isa { portable, avx2, avx512 };

// On Windows, GCC spills wide vectors to a stack that it has not aligned for them.
#if defined(__x86_64__) && !defined(_WIN32)

inline Isa best_isa() {
  if (__builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw") &&
      __builtin_cpu_supports("avx512vl")) {
    return Isa::avx512;
  }
  return __builtin_cpu_supports("avx2") ? Isa::avx2 : Isa::portable;
}

template <class Loop>
[[gnu::target("avx512f,avx512dq,avx512bw,avx512vl"), gnu::flatten]] auto with_avx512(Loop loop) {
  return loop();
}

template <class Loop>
[[gnu::target("avx2"), gnu::flatten]] auto with_avx2(Loop loop) {
  return loop();
}

template <class Loop>
auto vectorised(Isa isa, Loop loop) {
  if (isa == Isa::avx512) return with_avx512(loop);
  return isa == Isa::avx2 ? with_avx2(loop) : loop();
}

#else

inline Isa best_isa() { return Isa::portable; }

template <class Loop>
auto vectorised(Isa /*isa*/, Loop loop) {
  return loop();
}

#endif

}  // namespace magishow
