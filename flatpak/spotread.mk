# Builds two programs of ArgyllCMS: spotread, and oeminst for meters that need their maker's
# firmware. The full build would need Jam and make some fifty more. The defines are its Jamfiles'.
VPATH = spectro numlib icc cgats rspl xicc gamut plot
CPPFLAGS += -DUNIX -D_THREAD_SAFE -DARGYLLCMS -DALLINSTS -DENABLE_USB -DENABLE_SERIAL \
	-DENABLE_FAST_SERIAL -Ih $(VPATH:%=-I%)
# The code is older than C23, which newer compilers assume.
CFLAGS += -std=gnu11 -fno-strict-aliasing
LDLIBS = -lm -lpthread -lX11

meters = colorhug dtp20 dtp22 dtp41 dtp51 dtp92 ex1 hcfr huey i1d3 i1disp i1pro i1pro_imp i1pro3 \
	i1pro3_imp kleink10 munki munki_imp smcube specbos spyd2 spydX spydX2 ss ss_imp
access = hidio icoms inst instappsup insttypes rspec usbio xrga
arithmetic = gam ludecomp opt plot rand rev rspl scat spline svd tm3015 vrml
common = aglob ccmx ccss cgats conv disptechs icc numsup pars pollem powell ui xdg_bds xspect

install: spotread oeminst
	install -D -t $(FLATPAK_DEST)/bin $^
	install -D -m 644 -t $(FLATPAK_DEST)/share/licenses/$(FLATPAK_ID)/argyllcms License*.txt

spotread: $(addsuffix .o,spotread $(meters) $(access) $(arithmetic) $(common))
oeminst: $(addsuffix .o,oeminst oemarch inflate vinflate LzmaDec $(common))

.PHONY: install
