#!/usr/bin/env bash
# bochs.sh PROGRAM [ARGUMENT...]: runs an x86-64 program on Debian's Bochs, as a Tiger Lake, which has
# the instructions of the avx512 target.
set -euo pipefail
program=$(realpath "$1")
tests=$(realpath "$(dirname "$0")")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
mkdir -p disc root/{bin,dev,proc,tmp}

# Debian's kernel is unpacked, and not installed.
kernel=$(apt-cache depends linux-image-cloud-amd64 | awk '$1 == "Depends:" { print $2; exit }')
apt-get download -qq "$kernel" 2>/dev/null
dpkg-deb --fsys-tarfile ./*.deb | tar -xO --wildcards './boot/vmlinuz*' >disc/linux

# The program, its libraries and the tests' files keep their paths.
{ ldd "$program" || true; } | { grep -o '/[^ ]*' || true; } |
  xargs cp --parents --dereference --recursive -t root "$program" "$tests"/{vectors,released}
cp /bin/busybox root/bin/
cat >root/init <<END
#!/bin/busybox sh
/bin/busybox mount -t proc proc /proc
/bin/busybox grep -o avx512_vbmi2 /proc/cpuinfo && ${program@Q} $(for argument in "${@:2}"; do printf '%s ' "${argument@Q}"; done)
echo "exit status \$?"
/bin/busybox sleep 1  # for the serial port to finish
/bin/busybox poweroff -f
END
chmod +x root/init
(cd root && find . | cpio --quiet -o -H newc) >disc/initrd

cp /usr/lib/ISOLINUX/isolinux.bin /usr/lib/syslinux/modules/bios/ldlinux.c32 disc/
# Bochs gives wrong sizes for the compact forms of XSAVE and for PKU, on which Linux would turn AVX off.
echo 'default linux initrd=initrd console=ttyS0 quiet mitigations=off clearcpuid=xsaves,xsavec,pku,fsrm' >disc/isolinux.cfg
genisoimage -quiet -o disc.iso -b isolinux.bin -no-emul-boot -boot-load-size 4 -boot-info-table disc

cat >bochsrc <<END
cpu: model=tigerlake, ips=200000000
megs: 1024
romimage: file=/usr/share/bochs/BIOS-bochs-latest
vgaromimage: file=/usr/share/bochs/VGABIOS-lgpl-latest
ata0-master: type=cdrom, path=disc.iso, status=inserted
boot: cdrom
com1: enabled=1, mode=file, dev=console
display_library: term
speaker: enabled=0
sound: driver=dummy
log: bochs.log
END
touch console
# It starts in its debugger. Its status is of no use, since it takes the power going off for a failure.
printf '%s\n' continue quit >commands
TERM=dumb bochs-bin -q -f bochsrc -rc commands >bochs.out 2>&1 </dev/null &
tail -f --pid=$! -n +1 console | tr -d '\r'
grep -q '^exit status 0' console || { tail -n 5 bochs.out bochs.log >&2 && exit 1; }
