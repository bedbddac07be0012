package io.luminova.demo.command;

import io.luminova.cli.CliSession;
import io.luminova.cli.Terminal;
import io.luminova.demo.access.AdminPassword;
import io.luminova.routing.Group;
import io.luminova.routing.Middleware;
import io.luminova.routing.Route;
import io.luminova.routing.Status;
import org.springframework.stereotype.Component;

/** Anyone may read posts. Every other command of the group, also one added later, needs a login. */
@Component
@Group("posts")
class LoginCommands {
    @Route(
            middleware = Middleware.CLI_GUARD,
            except = {"list", "show", "login", "logout"})
    boolean loggedIn(CliSession session, Terminal terminal) {
        boolean online = session.isOnline();
        if (!online) {
            terminal.error("You are not logged in. Run \"posts login\" first.");
        }
        return online;
    }

    @Route(value = "login", description = "Asks for the admin password, and remembers the login.")
    Status login(AdminPassword password, CliSession session, Terminal terminal) {
        if (!password.isConfigured()) {
            terminal.error("There is no password to check. Set DEMO_PASSWORD, as the server shows when it starts.");
            return Status.ERROR;
        }
        if (!password.matches(terminal.secret("Password:"))) {
            terminal.error("That is not the password.");
            return Status.ERROR;
        }
        session.login();
        terminal.success("You are logged in.");
        return Status.SUCCESS;
    }

    @Route(value = "logout", description = "Ends the login.")
    String logout(CliSession session) {
        session.logout();
        return "You are logged out.";
    }
}
