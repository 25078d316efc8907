package dev.fd4.secd.machine;

import dev.fd4.core.walk.Env;
import org.jspecify.annotations.Nullable;

/**
 * An entry of the dump: {@code ⟨ℓ, π, e⟩}, the registers that {@code RET} restores. One that {@code
 * TRY} saved has the code of a handler as well.
 */
record Saved(Code code, Env<Object> stack, Env<Object> env, @Nullable Code handler) {}
