package io.luminova.validation.jdbc;

import io.luminova.validation.rule.TableRows;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.FlushModeType;
import jakarta.servlet.Filter;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.orm.jpa.EntityManagerFactoryUtils;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * A table in an application that has JPA. Before a lookup it writes the transaction's pending changes, as a JPA query
 * would. With Hibernate it also asks for values as the mapping stores them, and knows the row of the entity that is being
 * validated.
 */
public final class JpaRows implements TableRows {
    private static final boolean HIBERNATE =
            ClassUtils.isPresent("org.hibernate.SessionFactory", JpaRows.class.getClassLoader());

    /** Where providers call validators and entity listeners from. No API tells that a flush is under way. */
    private static final List<String> CALLERS = List.of(
            "org.hibernate.event.",
            "org.hibernate.action.",
            "org.hibernate.boot.beanvalidation.",
            "org.eclipse.persistence.");

    private final JdbcRows rows;
    private final @Nullable Supplier<HibernateMapping> hibernate;

    public JpaRows(DataSource source, List<String> name, ListableBeanFactory beans) {
        Supplier<HibernateMapping> mapping =
                HIBERNATE ? SingletonSupplier.of(() -> new HibernateMapping(source, beans)) : null;
        this.hibernate = mapping;
        this.rows = mapping == null
                ? new JdbcRows(source, name)
                : new JdbcRows(
                        source,
                        () -> mapping.get().placesOf(name),
                        table -> mapping.get().describe(table));
    }

    @Override
    public BitSet find(String column, List<Object> values, List<Filter> filters, boolean inDoubt) {
        List<EntityManager> pending = managers()
                .filter(manager -> manager.isJoinedToTransaction() && manager.getFlushMode() == FlushModeType.AUTO)
                .toList();
        // A flush would write the very entity of which it is still to be found out whether it is valid.
        if (!pending.isEmpty()
                && !TransactionSynchronizationManager.isCurrentTransactionReadOnly()
                && !isInProvidersHands(ValidatedObject.current())) {
            pending.forEach(EntityManager::flush);
        }
        List<Object> sought = values.stream()
                .map(value -> hibernate == null || value instanceof String
                        ? value
                        : hibernate.get().idOrSelf(value, rows.table().column(column)))
                .toList();
        return rows.find(column, sought, filters, inDoubt);
    }

    @Override
    public boolean takes(String column, Object value) {
        return hibernate != null
                && (hibernate.get().isEntity(value)
                        || rows.table().column(column).mappings().stream().anyMatch(mapped -> mapped.takes(value)));
    }

    @Override
    public @Nullable OwnRow ownRow() {
        Object entity = ValidatedObject.current();
        if (entity == null || hibernate == null || !hibernate.get().isEntity(entity)) {
            return null;
        }
        boolean tracked = isInProvidersHands(entity);
        List<Filter> key = hibernate.get().keyOf(entity, rows.table(), !tracked);
        return key == null ? null : new OwnRow(key, tracked);
    }

    /** The entity managers that are open on this thread. */
    private static Stream<EntityManager> managers() {
        return List.copyOf(TransactionSynchronizationManager.getResourceMap().keySet()).stream()
                .filter(EntityManagerFactory.class::isInstance)
                .map(unit -> EntityManagerFactoryUtils.getTransactionalEntityManager((EntityManagerFactory) unit))
                .filter(Objects::nonNull);
    }

    /** Whether the provider is the caller, or manages the object. */
    private static boolean isInProvidersHands(@Nullable Object object) {
        return StackWalker.getInstance()
                        .walk(frames ->
                                frames.anyMatch(frame -> CALLERS.stream().anyMatch(frame.getClassName()::startsWith)))
                || (object != null && managers().anyMatch(manager -> manages(manager, object)));
    }

    private static boolean manages(EntityManager manager, Object object) {
        // Asked about any other object, a manager throws and spoils the transaction.
        return manager.getMetamodel().getEntities().stream()
                        .anyMatch(entity -> entity.getJavaType().isInstance(object))
                && manager.contains(object);
    }
}
