package io.luminova.routing;

import java.util.Set;

/**
 * One HTTP route, as {@link Routes#list} gives it.
 *
 * @param methods the declared methods
 * @param pattern the pattern, with any group or relative prefix in front
 * @param name the route's name, or empty text
 * @param handler the class and method, or where the lambda was declared
 */
public record RouteInfo(Set<Verb> methods, String pattern, String name, String handler) {}
