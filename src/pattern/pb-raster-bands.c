/* A whole frame. One core's stores to memory are the limit, so other cores take bands of a large
 * one as they come free. The caller never waits for a core that has not started. */
#include "pb-scene.h"

enum {
    LARGE_FRAME = 4000000, /* pixels */
    MOST_WORKERS = 3,
    BANDS = 16,
};

typedef struct {
    const PbScene *scene;
    guint8 *pixels;
    gsize stride;
    int taken; /* atomic */
    int done;
    GMutex lock;
    GCond finished;
} Frame;

static void clear_frame(gpointer data)
{
    g_mutex_clear(&((Frame *)data)->lock);
    g_cond_clear(&((Frame *)data)->finished);
}

static void take_bands(Frame *self)
{
    for (int band; (band = g_atomic_int_add(&self->taken, 1)) < BANDS;) {
        int height = pb_scene_get_height(self->scene);
        int first = height * band / BANDS;
        pb_scene_render_rows(self->scene, first, height * (band + 1) / BANDS - first,
                             self->pixels + first * self->stride, self->stride);
        g_mutex_lock(&self->lock);
        if (++self->done == BANDS)
            g_cond_signal(&self->finished);
        g_mutex_unlock(&self->lock);
    }
}

static void work(gpointer frame, gpointer unused)
{
    take_bands(frame);
    g_atomic_rc_box_release_full(frame, clear_frame);
}

void pb_scene_render(const PbScene *self, void *pixels, gsize stride)
{
    static GThreadPool *pool;
    if (pb_scene_get_width(self) * pb_scene_get_height(self) < LARGE_FRAME) {
        pb_scene_render_rows(self, 0, pb_scene_get_height(self), pixels, stride);
        return;
    }
    if (g_once_init_enter(&pool))
        g_once_init_leave(&pool, g_thread_pool_new(work, NULL, MOST_WORKERS, FALSE, NULL));
    Frame *frame = g_atomic_rc_box_new0(Frame);
    *frame = (Frame){self, pixels, stride};
    g_mutex_init(&frame->lock);
    g_cond_init(&frame->finished);
    guint workers = MIN(g_get_num_processors() - 1, MOST_WORKERS);
    for (guint i = 0; i < workers; i++)
        g_thread_pool_push(pool, g_atomic_rc_box_acquire(frame), NULL);
    take_bands(frame);
    g_mutex_lock(&frame->lock);
    while (frame->done < BANDS)
        g_cond_wait(&frame->finished, &frame->lock);
    g_mutex_unlock(&frame->lock);
    g_atomic_rc_box_release_full(frame, clear_frame);
}
