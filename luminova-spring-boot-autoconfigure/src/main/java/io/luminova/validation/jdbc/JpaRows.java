package io.luminova.validation.jdbc;

import io.luminova.validation.rule.TableRows;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.FlushModeType;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.orm.jpa.EntityManagerFactoryInfo;
import org.springframework.orm.jpa.EntityManagerFactoryUtils;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.ClassUtils;

/**
 * A table in an application that has JPA. Before a lookup it writes the transaction's pending changes, as a JPA query
 * would, and it knows the row of the entity that is being validated.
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
    private final ListableBeanFactory beans;

    public JpaRows(JdbcRows rows, ListableBeanFactory beans) {
        this.rows = rows;
        this.beans = beans;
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
        return rows.find(column, values, filters, inDoubt);
    }

    @Override
    public @Nullable OwnRow ownRow() {
        Object entity = ValidatedObject.current();
        if (entity == null || !HIBERNATE) {
            return null;
        }
        for (EntityManagerFactory unit : BeanFactoryUtils.beansOfTypeIncludingAncestors(
                        beans, EntityManagerFactory.class)
                .values()) {
            List<Filter> key = unit instanceof EntityManagerFactoryInfo info
                    ? HibernateKeys.of(
                            entity, info.getNativeEntityManagerFactory(), name -> rows.is(info.getDataSource(), name))
                    : null;
            if (key != null) {
                return new OwnRow(key, isInProvidersHands(entity));
            }
        }
        return null;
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
