package io.mullion.kernel.internal.window;

import io.mullion.kernel.internal.time.ZoneConverter;
import io.mullion.kernel.window.Window;

/**
 * What decides which engine keeps a kernel's windows. Lengths are in ticks.
 *
 * @param lateness how long fired windows are kept to be corrected
 * @param early whether open windows give results too
 * @param emptyFor how long after a key's last event its empty windows fire, or -1
 * @param keyDelay how far each key's own watermark trails its highest time, or -1 if keys have none
 * @param wall the clock on which the windows are laid out. An engine's times and watermarks are in its ticks
 */
public record WindowRules(
        Window window, long lateness, boolean early, long emptyFor, long keyDelay, ZoneConverter wall) {}
