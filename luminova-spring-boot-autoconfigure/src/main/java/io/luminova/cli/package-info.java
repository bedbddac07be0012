/**
 * What a command works with: its {@linkplain io.luminova.cli.Terminal terminal}, its {@linkplain io.luminova.cli.Option
 * options} and its {@linkplain io.luminova.cli.CliSession session}. Declare commands with {@link
 * io.luminova.routing.Group}, switch them on with {@code luminova.cli.enabled=true}, and test them with {@link
 * io.luminova.cli.Commands}.
 */
@NullMarked
package io.luminova.cli;

import org.jspecify.annotations.NullMarked;
