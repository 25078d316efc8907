package dev.fd4.vm.register.run;

/**
 * A function as it lies in one translation.
 *
 * @param host the function whose translation that is: this one, or one that jumps to it
 * @param edition how many of the host's translations had been discarded before it
 */
public record Translated(Routine code, Routine host, int edition) {}
