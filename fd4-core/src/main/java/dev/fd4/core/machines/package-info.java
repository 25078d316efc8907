/**
 * The machines that work on terms directly: the big-step reference, small-step reduction, CK and
 * CEK.
 */
package dev.fd4.core.machines;
