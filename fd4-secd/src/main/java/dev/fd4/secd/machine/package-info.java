/** The SECD machine: its compiler, its transitions and the display of its states. */
package dev.fd4.secd.machine;
